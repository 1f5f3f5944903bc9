import { Command } from 'commander';
import { followRuns, referenceOption, type FollowOptions } from '../follow-runs.ts';
import { loadGauges } from '../gauge-options.ts';
import { gaugeReport } from '../gauge-report.ts';
import { parseRunId, withWorkspace } from '../open-workspace.ts';
import {
  checkTraceOutput,
  outputTraces,
  takingProbes,
  type ProbeOptions,
} from '../probe-options.ts';
import { probeFindings, probeReport } from '../probe-report.ts';
import { runReport } from '../run-report.ts';
import { checkRunOutput, outputRuns, writingRuns, type OutputOptions } from '../state-output.ts';
import { readingTable } from '../table-options.ts';
import { print, printJson } from '../terminal.ts';

interface ResumeOptions extends FollowOptions, OutputOptions, ProbeOptions {
  json?: boolean;
}

export const resume = takingProbes(
  readingTable(writingRuns(new Command('resume')).optionsGroup('A gauge’s table:')),
)
  .description('go on with an interrupted or cancelled run, from its last snapshot')
  .argument('<id>', 'the number of the run', parseRunId)
  .option('--json', 'print the result as JSON')
  .addOption(referenceOption())
  .action(async (id: number, options: ResumeOptions, command: Command) => {
    await withWorkspace(command, async (workspace) => {
      const source = workspace.detail(id).case;
      const gauges = await loadGauges(source, options);
      checkRunOutput(options, source);
      checkTraceOutput(options, [source]);
      workspace.resume(id);
      const [record] = await followRuns(workspace, { ids: [id], advice: [] }, options);
      const run = { ...record, ...probeFindings(workspace, id, gauges) };
      if (options.json) printJson(run);
      else
        print(
          ...runReport(run, source),
          ...probeReport(run, source),
          ...gaugeReport([run], source),
        );
      await outputRuns(workspace, [id], options);
      await outputTraces(workspace, [run], options, gauges);
    });
  });
