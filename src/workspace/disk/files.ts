import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../core/base/input-error.ts';
import { LIMITS } from '../../core/base/limits.ts';
import type { LinkedFiles } from '../../core/formats/linked-files.ts';

export function fileError(file: string, action: 'read' | 'written', error: unknown): Error {
  if (error instanceof InputError) return error;
  const { errno, message } = error as NodeJS.ErrnoException;
  return new InputError(
    `${file} cannot be ${action}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}.`,
  );
}

export function readInput(file: string): Uint8Array {
  try {
    if (statSync(file).size > LIMITS.fileBytes) {
      throw new InputError(`${file} is larger than the limit of ${LIMITS.fileBytes / 1e6} MB.`);
    }
    return readFileSync(file);
  } catch (error) {
    throw fileError(file, 'read', error);
  }
}

/** Reads files by their paths relative to `file`. */
export function readerBeside(file: string, read = readInput): LinkedFiles['read'] {
  return (path) => read(resolve(dirname(file), path));
}
