import { basename, extname } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { isArchive, readDocument } from '../core/formats/document.ts';
import { MESH_EXTENSIONS } from '../core/formats/meshes/formats.ts';
import { ARCHIVE_FORMAT } from '../core/formats/results/formats.ts';
import { validate } from '../core/validation/validate.ts';
import type { Opened } from '../preload/bridge.ts';
import { readerBeside, readInput, writeOutput } from '../workspace/disk/files.ts';
import { exportSchema } from '../workspace/exports/request.ts';
import { writeExport } from '../workspace/exports/write.ts';
import type { MergeCounts } from '../workspace/store/merge.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** The renderer never names a path: it reads and writes only what the user chooses or drops. */

const READABLE = ['json', 'jsonc', ...Object.values(MESH_EXTENSIONS).flat(), ARCHIVE_FORMAT];

const droppedFile = z.string().min(1, 'is not a file on a disk.');

export function importArchive(workspace: Workspace, path: unknown): Promise<MergeCounts> {
  const file = validate(droppedFile, path);
  return workspace.importFrom(file, basename(file));
}

export async function openFile(
  window: BrowserWindow,
  workspace: Workspace,
): Promise<Opened | undefined> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    properties: ['openFile'],
    filters: [
      { name: 'Cases, meshes, tables and archives', extensions: READABLE },
      { name: 'All files', extensions: ['*'] },
    ],
  });
  const [file] = filePaths;
  if (!file) return undefined;
  const name = basename(file);
  return isArchive(name)
    ? { kind: 'archive', name, counts: await importArchive(workspace, file) }
    : readDocument(name, readInput(file), readerBeside(file));
}

/** Says whether the user chose a place. */
async function save(
  window: BrowserWindow,
  name: string,
  write: (file: string) => Promise<void>,
): Promise<boolean> {
  const extension = extname(name).slice(1);
  const { filePath } = await dialog.showSaveDialog(window, {
    defaultPath: basename(name),
    filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
  });
  if (filePath) await write(filePath);
  return !!filePath;
}

const name = z.string().max(255);
const textFile = z.strictObject({ name, text: z.string() });
const exportedFile = z.strictObject({ name, request: exportSchema });

export function saveFile(window: BrowserWindow, file: unknown): Promise<boolean> {
  const { name, text } = validate(textFile, file);
  return save(window, name, (path) => writeOutput(path, [text]));
}

export function saveExport(
  window: BrowserWindow,
  workspace: Workspace,
  file: unknown,
): Promise<boolean> {
  const { name, request } = validate(exportedFile, file);
  return save(window, name, (path) => writeExport(workspace, request, path));
}
