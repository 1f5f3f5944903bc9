import { basename } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { validate } from '../core/case/validate.ts';
import { readDocument, type Document } from '../core/formats/document.ts';
import { readerBeside, readInput, writeOutput } from '../workspace/files.ts';

/** The renderer never names a path: it reads and writes only what the user chooses here. */

export async function openFile(window: BrowserWindow): Promise<Document | undefined> {
  const {
    filePaths: [file],
  } = await dialog.showOpenDialog(window, {
    properties: ['openFile'],
    filters: [
      {
        name: 'Cases and meshes',
        extensions: ['json', 'jsonc', 'csv', 'txt', 'dat', 'msh', 'p3d', 'xyz'],
      },
      { name: 'All files', extensions: ['*'] },
    ],
  });
  return file ? readDocument(basename(file), readInput(file), readerBeside(file)) : undefined;
}

const textFile = z.strictObject({ name: z.string().max(200), text: z.string() });

export async function saveFile(window: BrowserWindow, file: unknown): Promise<void> {
  const { name, text } = validate(textFile, file);
  const { filePath } = await dialog.showSaveDialog(window, { defaultPath: basename(name) });
  if (filePath) await writeOutput(filePath, [text]);
}
