import { basename } from 'node:path';
import { z } from 'zod';
import { isArchive, readDocument } from '../core/formats/document.ts';
import { MESH_EXTENSIONS, OTHER_EXTENSIONS } from '../core/formats/meshes/formats.ts';
import { ARCHIVE_FORMAT } from '../core/formats/results/formats.ts';
import { validate } from '../core/validation/validate.ts';
import type { Opened } from '../preload/bridge.ts';
import { readerBeside, readInput } from '../workspace/disk/files.ts';
import { writeOutput } from '../workspace/disk/outputs.ts';
import { protectInput } from '../workspace/disk/protection.ts';
import { exportSchema } from '../workspace/exports/request.ts';
import { writeExport } from '../workspace/exports/write.ts';
import type { MergeCounts } from '../workspace/store/merge.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { FileDialogs } from './file-dialogs.ts';

/** The renderer never names a path: it reads and writes only what the user chooses or drops. */

const READABLE = [
  'json',
  'jsonc',
  ...Object.values(MESH_EXTENSIONS).flat(),
  ...OTHER_EXTENSIONS,
  ARCHIVE_FORMAT,
];

const droppedFile = z.string().min(1, 'is not a file on a disk.');

/** No result may replace what was opened. A case is the exception: it is opened to be edited and saved. */
function noteOpened(file: string): void {
  if (!/\.jsonc?$/i.test(file)) protectInput(file, 'was opened in this window');
}

function readOpened(file: string): Uint8Array {
  noteOpened(file);
  return readInput(file);
}

export function noteDropped(path: unknown): void {
  if (typeof path === 'string') noteOpened(path);
}

export function importArchive(workspace: Workspace, path: unknown): Promise<MergeCounts> {
  const file = validate(droppedFile, path);
  noteOpened(file);
  return workspace.importFrom(file, basename(file));
}

export async function openFile(
  dialogs: FileDialogs,
  workspace: Workspace,
): Promise<Opened | undefined> {
  const file = await dialogs.askToOpen('Cases, meshes, tables and archives', READABLE);
  if (!file) return undefined;
  const name = basename(file);
  return isArchive(name)
    ? { kind: 'archive', name, counts: await importArchive(workspace, file) }
    : readDocument(name, readOpened(file), readerBeside(file, readOpened));
}

/** Says whether the user chose a place. */
async function save(
  dialogs: FileDialogs,
  name: string,
  write: (file: string) => Promise<void>,
): Promise<boolean> {
  const file = await dialogs.askToSave(name);
  if (file) await write(file);
  return !!file;
}

const name = z.string().max(255);
const textFile = z.strictObject({ name, text: z.string() });
const exportedFile = z.strictObject({ name, request: exportSchema });

export function saveFile(dialogs: FileDialogs, file: unknown): Promise<boolean> {
  const { name, text } = validate(textFile, file);
  return save(dialogs, name, (path) => writeOutput(path, [text]));
}

export function saveExport(
  dialogs: FileDialogs,
  workspace: Workspace,
  file: unknown,
): Promise<boolean> {
  const { name, request } = validate(exportedFile, file);
  return save(dialogs, name, (path) => writeExport(workspace, request, path));
}
