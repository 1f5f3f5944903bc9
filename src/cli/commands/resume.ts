import { Command } from 'commander';
import { followRuns, referenceOption, type FollowOptions } from '../follow-runs.ts';
import { parseRunId, withWorkspace } from '../open-workspace.ts';
import { runReport } from '../run-report.ts';
import { checkStateOutput, OUT_OPTION, writeState } from '../state-output.ts';
import { print, printJson } from '../terminal.ts';

interface ResumeOptions extends FollowOptions {
  out?: string;
  json?: boolean;
}

export const resume = new Command('resume')
  .description('go on with an interrupted or cancelled run, from its last snapshot')
  .argument('<id>', 'the number of the run', parseRunId)
  .option(...OUT_OPTION)
  .option('--json', 'print the result as JSON')
  .addOption(referenceOption())
  .action(async (id: number, options: ResumeOptions, command: Command) => {
    if (options.out !== undefined) checkStateOutput(options.out);
    await withWorkspace(command, async (workspace) => {
      workspace.resume(id);
      const [record] = await followRuns(workspace, { ids: [id], advice: [] }, options);
      if (options.json) printJson(record);
      else print(...runReport(workspace.detail(id)));
      if (options.out !== undefined) await writeState(workspace, id, options.out);
    });
  });
