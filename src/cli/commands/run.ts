import { Command, InvalidArgumentError } from 'commander';
import { loadCase, takingCase, type CaseOptions } from '../case-argument.ts';
import { followRuns, referenceOption, type FollowOptions } from '../follow-runs.ts';
import { withWorkspace } from '../open-workspace.ts';
import { runReport } from '../run-report.ts';
import { checkStateOutput, OUT_OPTION, writeState } from '../state-output.ts';
import { print, printJson } from '../terminal.ts';

interface RunOptions extends CaseOptions, FollowOptions {
  out?: string;
  json?: boolean;
  threads?: number;
}

const MOST_THREADS = 256;

function parseThreads(text: string): number {
  const threads = Number(text);
  if (Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS) return threads;
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MOST_THREADS}.`);
}

export const run = takingCase(new Command('run'))
  .description('run a case and store the result')
  .option(...OUT_OPTION)
  .option('--json', 'print the result as JSON')
  .option(
    '--threads <n>',
    'share the run among this many threads (default: by its size)',
    parseThreads,
  )
  .addOption(referenceOption())
  .action(async (argument: string, options: RunOptions, command: Command) => {
    const input = loadCase(argument, options);
    if (options.out !== undefined) checkStateOutput(options.out);
    await withWorkspace(
      command,
      async (workspace) => {
        const submission = await workspace.startRun(input);
        const [record] = await followRuns(workspace, submission, options);
        if (options.json) printJson({ ...record, advice: submission.advice });
        else print(...runReport(workspace.detail(record.id)));
        if (options.out !== undefined) await writeState(workspace, record.id, options.out);
      },
      { threads: options.threads, warm: 1 },
    );
  });
