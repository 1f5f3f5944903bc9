import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** What `npm start` and `npm run dev` need to know before they open the window. */

const DOWNLOAD_TIMEOUT_MS = 300_000;
const SETUID = 0o4000;

/** Kernel settings, each with the value at which it keeps user namespaces from ordinary programs. */
const RESTRICTIONS = {
  'kernel/apparmor_restrict_unprivileged_userns': '1',
  'kernel/unprivileged_userns_clone': '0',
  'user/max_user_namespaces': '0',
};

/** Asking the package for its binary downloads it. Another process keeps a failure's noise to itself. */
function electronBinary(): string | undefined {
  const { stdout } = spawnSync(process.execPath, ['--print', 'require("electron")'], {
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const path = stdout.trim().split('\n').at(-1);
  return path && existsSync(path) ? path : undefined;
}

export function findElectron(): { binary: string } | { obstacle: string } {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY)
    return { obstacle: 'There is no display' };
  const binary = electronBinary();
  return binary ? { binary } : { obstacle: 'Electron cannot be downloaded' };
}

/** Chromium refuses to start as root with its sandbox. Nobody else loses it, and root is told. */
export function sandboxFlags(platform = process.platform, uid = process.getuid?.()): string[] {
  if (platform !== 'linux' || uid !== 0) return [];
  console.error('As root, the window runs without its sandbox. An ordinary user keeps it.');
  return ['--no-sandbox'];
}

function kernelSetting(name: string): string | undefined {
  const file = `/proc/sys/${name}`;
  return existsSync(file) ? readFileSync(file, 'utf8').trim() : undefined;
}

/** What to do, if Electron failed because it may neither make user namespaces nor use its helper. */
export function sandboxAdvice(
  binary: string,
  platform = process.platform,
  setting = kernelSetting,
): string | undefined {
  if (platform !== 'linux') return undefined;
  if (!Object.entries(RESTRICTIONS).some(([name, value]) => setting(name) === value))
    return undefined;
  const helper = join(dirname(binary), 'chrome-sandbox');
  const stats = statSync(helper, { throwIfNoEntry: false });
  if (stats?.uid === 0 && stats.mode & SETUID) return undefined;
  const quoted = `'${helper.replaceAll("'", `'\\''`)}'`;
  return [
    "This system restricts the user namespaces that Electron's sandbox needs, as Ubuntu 24.04 does.",
    "Give the sandbox's own helper its rights, and start again:",
    `  sudo chown root ${quoted} && sudo chmod 4755 ${quoted}`,
  ].join('\n');
}
