import { Command } from 'commander';
import { parseRunId, withWorkspace } from '../open-workspace.ts';
import { runReport } from '../run-report.ts';
import { checkStateOutput, OUT_OPTION, writeState } from '../state-output.ts';
import { print, printJson } from '../terminal.ts';

export const show = new Command('show')
  .description('show a stored run')
  .argument('<id>', 'the number of the run', parseRunId)
  .option(...OUT_OPTION)
  .option('--json', 'print the run and its case as JSON')
  .action(async (id: number, options: { out?: string; json?: boolean }, command: Command) => {
    if (options.out !== undefined) checkStateOutput(options.out);
    await withWorkspace(command, async (workspace) => {
      const run = workspace.detail(id);
      if (options.json) printJson(run);
      else print(...runReport(run), ...(run.failure ? [run.failure.message] : []));
      if (options.out !== undefined) await writeState(workspace, id, options.out);
    });
  });
