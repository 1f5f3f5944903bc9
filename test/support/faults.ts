import { readFileSync } from 'node:fs';

/** A case that once gave a wrong answer, or was refused. */
export function faultCase(name) {
  const file = new URL(`../fixtures/faults/solver/${name}.json`, import.meta.url);
  return JSON.parse(readFileSync(file, 'utf8'));
}
