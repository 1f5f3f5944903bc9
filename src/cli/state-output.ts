import { extname } from 'node:path';
import { stateCsv } from '../core/formats/state-csv.ts';
import { InputError } from '../core/input-error.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { checkWritable, writeOutput } from '../workspace/files.ts';

export const OUT_OPTION = ['--out <file>', 'write the last state to a .csv file'] as const;

export function checkStateOutput(file: string): void {
  if (extname(file).toLowerCase() !== '.csv')
    throw new InputError(`${file} must end in .csv.`, '--out');
  checkWritable(file);
}

export async function writeState(workspace: Workspace, id: number, file: string): Promise<void> {
  const { faces, fields } = await workspace.frame(id);
  await writeOutput(file, stateCsv(faces, fields));
}
