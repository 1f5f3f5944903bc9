import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import { ENTRY } from './bundle.ts';

/** A terminal in an empty folder, with a data folder of its own, for one test. */
export function openTerminal() {
  const folder = mkdtempSync(join(tmpdir(), 'shockgrid-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const env = {
    ...process.env,
    HOME: folder,
    XDG_CONFIG_HOME: folder,
    APPDATA: folder,
    npm_lifecycle_event: '',
  };

  const start = (...args) => {
    const child = spawn(process.execPath, [ENTRY, ...args], { cwd: folder, env });
    const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
    return { child, ended: ended.then(([out, err, [status]]) => ({ out, err, status })) };
  };
  const run = (...args) => start(...args).ended;

  return {
    folder,
    start,
    run,
    async json(...args) {
      const { out, err, status } = await run(...args, '--json');
      expect(status, err).toBe(0);
      return JSON.parse(out);
    },
    write: (name, content) =>
      writeFileSync(
        join(folder, name),
        typeof content === 'string' ? content : JSON.stringify(content),
      ),
    read: (name) => readFileSync(join(folder, name), 'utf8'),
  };
}
