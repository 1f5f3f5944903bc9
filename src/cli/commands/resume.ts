import { Command } from 'commander';
import { followRuns, referenceOption, type FollowOptions } from '../follow-runs.ts';
import { parseRunId, withWorkspace } from '../open-workspace.ts';
import { runReport } from '../run-report.ts';
import { checkRunOutput, outputRuns, writingRuns, type OutputOptions } from '../state-output.ts';
import { print, printJson } from '../terminal.ts';

interface ResumeOptions extends FollowOptions, OutputOptions {
  json?: boolean;
}

export const resume = writingRuns(new Command('resume'))
  .description('go on with an interrupted or cancelled run, from its last snapshot')
  .argument('<id>', 'the number of the run', parseRunId)
  .option('--json', 'print the result as JSON')
  .addOption(referenceOption())
  .action(async (id: number, options: ResumeOptions, command: Command) => {
    await withWorkspace(command, async (workspace) => {
      const source = workspace.detail(id).case;
      checkRunOutput(options, source);
      workspace.resume(id);
      const [record] = await followRuns(workspace, { ids: [id], advice: [] }, options);
      if (options.json) printJson(record);
      else print(...runReport(record, source));
      await outputRuns(workspace, [id], options);
    });
  });
