import { existsSync, realpathSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '../core/base/input-error.ts';
import { listed } from '../core/base/phrases.ts';
import { checkWritable, readInput } from '../workspace/disk/files.ts';

/** The meshes and tables that this command has read, which its results must not replace. */
const sources = new Set<string>();

export function readSource(file: string): Uint8Array {
  const bytes = readInput(file);
  sources.add(realpathSync(file));
  return bytes;
}

/** Finds a bad path before a long run, rather than after it. */
export function checkTarget(file: string): void {
  checkWritable(file);
  if (existsSync(file) && sources.has(realpathSync(file)))
    throw new InputError(
      `${file} is read by this command, and would be lost; name another file.`,
      '--out',
    );
}

/** The same, for a file whose extension must name one of some formats. Returns that format. */
export function checkOutput<Format extends string>(
  file: string,
  formats: readonly Format[],
): Format {
  const format = formats.find((name) => extname(file).toLowerCase() === `.${name}`);
  const extensions = formats.map((name) => `.${name}`);
  if (!format) throw new InputError(`${file} must end in ${listed(extensions, 'or')}.`, '--out');
  checkTarget(file);
  return format;
}
