import { CommanderError } from 'commander';
import { InputError } from '../core/base/input-error.ts';
import { program } from './program.ts';
import { EXIT, tell } from './terminal.ts';

function exitStatusOf(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  tell(error instanceof Error ? error.message : String(error));
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

// `npm run cli` starts in the checkout's root, but paths are meant from where it was typed.
if (process.env.npm_lifecycle_event === 'cli' && process.env.INIT_CWD)
  process.chdir(process.env.INIT_CWD);

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => (process.exitCode = exitStatusOf(error)));
