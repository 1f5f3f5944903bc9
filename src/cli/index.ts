import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../core/base/input-error.ts';
import { compare } from './commands/compare.ts';
import { exportCommand } from './commands/export.ts';
import { fit } from './commands/fit.ts';
import { history } from './commands/history.ts';
import { importCommand } from './commands/import.ts';
import { mesh } from './commands/mesh.ts';
import { paper } from './commands/paper.ts';
import { presets } from './commands/presets.ts';
import { reconstruct } from './commands/reconstruct.ts';
import { resume } from './commands/resume.ts';
import { run } from './commands/run.ts';
import { serve } from './commands/serve.ts';
import { show } from './commands/show.ts';
import { study } from './commands/study.ts';
import { tables } from './commands/tables.ts';
import { EXIT, tell } from './terminal.ts';

const COMMANDS = [
  run,
  compare,
  study,
  mesh,
  fit,
  reconstruct,
  paper,
  history,
  show,
  tables,
  resume,
  exportCommand,
  importCommand,
  presets,
  serve,
];

const program = new Command('shockgrid')
  .description(manifest.description)
  .version(manifest.version)
  .option('--db <file>', 'use this database instead of the window’s')
  .configureHelp({ showGlobalOptions: true })
  .exitOverride();
for (const command of COMMANDS) program.addCommand(command.copyInheritedSettings(program));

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
