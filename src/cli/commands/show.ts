import { Command } from 'commander';
import { loadDataset, measuredAgainst, takingData, type DataOptions } from '../data-argument.ts';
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
import { print, printJson } from '../terminal.ts';

interface ShowOptions extends OutputOptions, DataOptions, ProbeOptions {
  json?: boolean;
}

export const show = takingProbes(takingData(writingRuns(new Command('show'))))
  .description('show a stored run')
  .argument('<id>', 'the number of the run', parseRunId)
  .option('--json', 'print the run and its case as JSON')
  .action(async (id: number, options: ShowOptions, command: Command) => {
    await withWorkspace(command, async (workspace) => {
      const stored = workspace.detail(id);
      const dataset = loadDataset(stored.case.problem, options);
      const gauges = await loadGauges(stored.case, options);
      checkRunOutput(options, stored.case);
      checkTraceOutput(options, [stored.case]);
      const run = {
        ...(await measuredAgainst(workspace, stored, dataset)),
        ...probeFindings(workspace, id, gauges),
      };
      if (options.json) printJson(run);
      else
        print(
          ...runReport(run, run.case),
          ...(run.failure ? [run.failure.message] : []),
          ...probeReport(run, run.case),
          ...gaugeReport([run], run.case),
        );
      await outputRuns(workspace, [id], options, dataset);
      await outputTraces(workspace, [run], options, gauges);
    });
  });
