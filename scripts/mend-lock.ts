import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/**
 * better-sqlite3 ships its binaries, and says so with `gypfile: false`. npm drops that whenever it
 * writes the lock file, and npm 10 then calls node-gyp, which needs Python. npm runs this script
 * after each change of the dependencies, to put it back.
 */

const LOCK = 'package-lock.json';

const lock = existsSync(LOCK) ? JSON.parse(readFileSync(LOCK, 'utf8')) : undefined;
const entry = lock?.packages['node_modules/better-sqlite3'];
if (entry && entry.gypfile !== false) {
  entry.gypfile = false;
  writeFileSync(LOCK, `${JSON.stringify(lock, null, 2)}\n`);
}
