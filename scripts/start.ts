import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { build } from 'electron-vite';
import { findElectron, sandboxAdvice, sandboxFlags } from './launch.ts';

/** `npm start`: builds the window and opens it, or serves it where Electron cannot run. */

/** An Electron that fails sooner than this never opened its window. */
const STARTUP_MS = 10_000;

async function exitStatusOf(program: string, args: string[]): Promise<number> {
  const child = spawn(program, args, { stdio: 'inherit' });
  let isStopped = false;
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => {
      isStopped = true;
      // On Windows the console gives Ctrl-C to the child too, and any signal from here would kill it.
      if (process.platform !== 'win32') child.kill(signal);
    });
  const [status] = (await once(child, 'exit')) as [number | null];
  return isStopped ? 0 : (status ?? 1);
}

/** Runs the window to its end, or else returns why it cannot. */
async function runWindow(): Promise<string | undefined> {
  const electron = findElectron();
  if ('obstacle' in electron) return electron.obstacle;

  const began = Date.now();
  const status = await exitStatusOf(electron.binary, ['.', ...sandboxFlags()]);
  if (status === 0 || Date.now() - began >= STARTUP_MS) {
    process.exitCode = status;
    return undefined;
  }
  const advice = sandboxAdvice(electron.binary);
  if (advice) console.error(advice);
  return 'Electron cannot start here';
}

await build({ logLevel: 'warn' });
const obstacle = await runWindow();
if (obstacle) {
  console.error(`${obstacle}, so Shockgrid is served to a browser instead.`);
  process.exitCode = await exitStatusOf(process.execPath, [
    'src/cli/index.ts',
    'serve',
    ...process.argv.slice(2),
  ]);
}
