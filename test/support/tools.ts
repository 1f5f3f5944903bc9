import { spawnSync } from 'node:child_process';

/** What a program prints, or nothing if it is not installed or fails. */
export function outputOf(program, ...args) {
  const { status, stdout } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  return status === 0 ? stdout : '';
}
