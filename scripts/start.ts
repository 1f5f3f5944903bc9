import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { build } from 'electron-vite';

/** `npm start`: builds the window and opens it, or serves it where Electron cannot run. */

const DOWNLOAD_TIMEOUT_MS = 300_000;
/** An Electron that fails sooner than this never opened its window. */
const STARTUP_MS = 10_000;

async function exitStatusOf(program: string, args: string[]): Promise<number> {
  const child = spawn(program, args, { stdio: 'inherit' });
  const signals = ['SIGINT', 'SIGTERM'] as const;
  for (const signal of signals) process.once(signal, () => child.kill(signal));
  const [status] = (await once(child, 'exit')) as [number | null];
  return child.killed ? 0 : (status ?? 1);
}

/** Asking the package for its binary downloads it. Another process keeps a failure's noise to itself. */
function electronBinary(): string | undefined {
  const { stdout } = spawnSync(process.execPath, ['--print', 'require("electron")'], {
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const path = stdout.trim().split('\n').at(-1);
  return path && existsSync(path) ? path : undefined;
}

/** Runs the window to its end, or else returns why it cannot. */
async function runWindow(): Promise<string | undefined> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'There is no display';
  const electron = electronBinary();
  if (!electron) return 'Electron cannot be downloaded';

  const began = Date.now();
  // Chromium refuses to start as root with its sandbox.
  const status = await exitStatusOf(
    electron,
    process.getuid?.() === 0 ? ['.', '--no-sandbox'] : ['.'],
  );
  if (status !== 0 && Date.now() - began < STARTUP_MS) return 'Electron cannot start here';
  process.exitCode = status;
  return undefined;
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
