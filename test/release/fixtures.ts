import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * Each folder holds files that one release wrote, or that were written for it, and is never written
 * again. Three releases call themselves 0.1, so the later two are named after their database's format.
 */

const FIXTURES = fileURLToPath(new URL('../fixtures', import.meta.url));
const RELEASES = readdirSync(FIXTURES).filter((name) => name.startsWith('release-'));

export const releaseFile = (name, release = 'release-0.1') => join(FIXTURES, release, name);

export const recorded = (name, release) =>
  JSON.parse(readFileSync(releaseFile(`${name}.json`, release), 'utf8'));

/** `[release, record]` for each release that has a record of this name. */
export const records = (name) =>
  RELEASES.filter((release) => existsSync(releaseFile(`${name}.json`, release))).map((release) => [
    release,
    recorded(name, release),
  ]);

/** What importing these runs counts. Finer runs come along uncounted. */
export const countOf = (runs) => runs.filter(({ role }) => role === 'run').length;
