import { Command } from 'commander';
import { loadCase, takingCase, type CaseOptions } from '../case-argument.ts';
import { followRuns, referenceOption, type FollowOptions } from '../follow-runs.ts';
import { withWorkspace } from '../open-workspace.ts';
import { runReport } from '../run-report.ts';
import { checkStateOutput, OUT_OPTION, writeState } from '../state-output.ts';
import { print, printJson } from '../terminal.ts';

interface RunOptions extends CaseOptions, FollowOptions {
  out?: string;
  json?: boolean;
}

export const run = takingCase(new Command('run'))
  .description('run a case and store the result')
  .option(...OUT_OPTION)
  .option('--json', 'print the result as JSON')
  .addOption(referenceOption())
  .action(async (argument: string, options: RunOptions, command: Command) => {
    const input = loadCase(argument, options);
    if (options.out !== undefined) checkStateOutput(options.out);
    await withWorkspace(command, async (workspace) => {
      const submission = await workspace.startRun(input);
      const [record] = await followRuns(workspace, submission, options);
      if (options.json) printJson({ ...record, advice: submission.advice });
      else print(...runReport(workspace.detail(record.id)));
      if (options.out !== undefined) await writeState(workspace, record.id, options.out);
    });
  });
