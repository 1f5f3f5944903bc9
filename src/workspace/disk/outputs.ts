import { accessSync, constants, createWriteStream, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../core/base/input-error.ts';
import { Draft } from './draft.ts';
import { fileError } from './files.ts';
import { linkTarget } from './identity.ts';
import { withCleanUp } from './interruption.ts';
import { checkUnprotected } from './protection.ts';

/** Every file that a user asks for is written here: whole or not at all, and over nothing protected. */

type Chunks = Iterable<string | Uint8Array>;

export interface Output {
  file: string;
  /** The content, or a function that fills an empty file with it. */
  content: Chunks | ((draft: string) => void);
}

/** A device or a pipe, such as /dev/stdout, is written to and never replaced. */
const isStream = (file: string): boolean =>
  statSync(file, { throwIfNoEntry: false })?.isFile() === false;

function checkWritable(file: string): void {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw new InputError(`${file} is a folder.`);
    // A path such as "a.csv/" or "missing/../a.csv" names no file, though it spells one.
    if (stats || existsSync(linkTarget(file))) accessSync(file, constants.W_OK);
    if (!isStream(file)) accessSync(dirname(linkTarget(file)), constants.W_OK);
  } catch (error) {
    throw fileError(file, 'written', error);
  }
}

/** Finds a bad path before a long run, rather than after it. */
export function checkOutputs(files: string[]): void {
  checkUnprotected(files);
  files.forEach(checkWritable);
}

/** If one of the drafts cannot take its place, the old files all get theirs back. */
function replaceAll(drafts: Map<string, Draft>): void {
  let left = drafts.size;
  for (const [file, draft] of drafts) {
    try {
      // Nothing can fail after the last, so a single file is replaced in one step.
      if (--left > 0) draft.setOldAside();
      draft.putInPlace();
    } catch (error) {
      [...drafts.values()].reverse().forEach((each) => each.undo());
      throw fileError(file, 'written', error);
    }
  }
  drafts.forEach((draft) => draft.removeOld());
}

/** Writes files that belong together. After a failure, the older ones are all as they were. */
export async function writeOutputs(outputs: Output[]): Promise<void> {
  checkOutputs(outputs.map(({ file }) => file));
  const drafts = new Map<string, Draft>();

  async function prepare({ file, content }: Output): Promise<void> {
    if (isStream(file)) {
      if (typeof content === 'function') throw new Error('it is not an ordinary file');
      return pipeline(content, createWriteStream(file));
    }
    const draft = new Draft(file);
    drafts.set(file, draft);
    if (typeof content === 'function') content(draft.path);
    else await pipeline(content, createWriteStream(draft.path, { flags: 'r+' }));
    await draft.seal();
  }

  await withCleanUp(
    () => drafts.forEach((draft) => draft.discard()),
    async () => {
      for (const output of outputs)
        await prepare(output).catch((error: unknown) => {
          throw fileError(output.file, 'written', error);
        });
      // A Ctrl-C that came in the meantime is heard now, and not halfway through the renaming.
      await setImmediate();
      replaceAll(drafts);
    },
  );
}

export const writeOutput = (file: string, content: Output['content']): Promise<void> =>
  writeOutputs([{ file, content }]);
