import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** These files were written by release 0.1, or for it, and are never written again. */
export const releaseFile = (name) =>
  fileURLToPath(new URL(`../fixtures/release-0.1/${name}`, import.meta.url));

export const recorded = (name) => JSON.parse(readFileSync(releaseFile(`${name}.json`), 'utf8'));
