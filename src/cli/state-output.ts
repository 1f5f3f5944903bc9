import { extname } from 'node:path';
import { stateCsv } from '../core/formats/state-csv.ts';
import { InputError } from '../core/input-error.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { checkWritable, writeOutput } from '../workspace/files.ts';

export const OUT_OPTION = ['--out <file>', 'write the last state to a .csv file'] as const;

export function checkOutput(file: string, extension: string): void {
  if (extname(file).toLowerCase() !== extension)
    throw new InputError(`${file} must end in ${extension}.`, '--out');
  checkWritable(file);
}

export function checkStateOutput(file: string): void {
  checkOutput(file, '.csv');
}

export async function writeState(workspace: Workspace, id: number, file: string): Promise<void> {
  const { faces, fields } = await workspace.frame(id);
  await writeOutput(file, stateCsv(faces, fields));
}
