import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';

/** For a test of modes, signals or symbolic links, which Windows lacks or keeps for administrators. */
export const onPosix = test.skipIf(process.platform === 'win32');

/** What each entry of a folder holds, or points to. */
export function contentsOf(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const file = join(folder, entry.name);
    if (entry.isSymbolicLink()) return [entry.name, `→ ${readlinkSync(file)}`];
    return [entry.name, entry.isDirectory() ? 'a folder' : readFileSync(file, 'latin1')];
  });
  return Object.fromEntries(entries);
}
