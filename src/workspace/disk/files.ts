import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../core/base/input-error.ts';
import { LIMITS } from '../../core/base/limits.ts';
import type { LinkedFiles } from '../../core/formats/linked-files.ts';
import { MARK_BYTES, sizeLimitOf } from '../../core/formats/size-limit.ts';

export function fileError(file: string, action: 'read' | 'written', error: unknown): Error {
  if (error instanceof InputError) return error;
  const { errno, message } = error as NodeJS.ErrnoException;
  return new InputError(
    `${file} cannot be ${action}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}.`,
  );
}

function startOf(file: string): Uint8Array {
  const [descriptor, start] = [openSync(file, 'r'), new Uint8Array(MARK_BYTES)];
  try {
    return start.subarray(0, readSync(descriptor, start));
  } finally {
    closeSync(descriptor);
  }
}

export function readInput(file: string): Uint8Array {
  try {
    const { size } = statSync(file);
    const limit = size > LIMITS.fileBytes ? sizeLimitOf(startOf(file)) : LIMITS.fileBytes;
    if (size > limit)
      throw new InputError(`${file} is larger than the limit of ${limit / 1e6} MB.`);
    return readFileSync(file);
  } catch (error) {
    throw fileError(file, 'read', error);
  }
}

/** Reads files by their paths relative to `file`. */
export function readerBeside(file: string, read = readInput): LinkedFiles['read'] {
  return (path) => read(resolve(dirname(file), path));
}
