import {
  accessSync,
  constants,
  createWriteStream,
  existsSync,
  readFileSync,
  statSync,
} from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../core/base/input-error.ts';
import { LIMITS } from '../../core/base/limits.ts';
import type { LinkedFiles } from '../../core/formats/linked-files.ts';

function fileError(file: string, action: 'read' | 'written', error: unknown): Error {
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

/** Finds a bad output path before a long run, rather than after it. */
export function checkWritable(file: string): void {
  try {
    if (existsSync(file) && statSync(file).isDirectory())
      throw new InputError(`${file} is a folder.`);
    accessSync(existsSync(file) ? file : dirname(file), constants.W_OK);
  } catch (error) {
    throw fileError(file, 'written', error);
  }
}

/** Writes a file whole or not at all, so that a failure leaves an older one as it was. */
export async function writeOutput(
  file: string,
  chunks: Iterable<string | Uint8Array>,
): Promise<void> {
  const draft = `${file}.${process.pid}.part`;
  try {
    await pipeline(chunks, createWriteStream(draft));
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    throw fileError(file, 'written', error);
  }
}

/** Reads files by their paths relative to `file`. */
export function readerBeside(file: string, read = readInput): LinkedFiles['read'] {
  return (path) => read(resolve(dirname(file), path));
}
