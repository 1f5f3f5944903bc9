import { basename, dirname, extname, join } from 'node:path';
import { fieldsOf } from '../core/analysis/fields.ts';
import { createModel } from '../core/case/model.ts';
import type { Series } from '../core/formats/results/series.ts';
import { stateCsv } from '../core/formats/state-csv.ts';
import { InputError } from '../core/input-error.ts';
import { listed } from '../core/phrases.ts';
import { checkWritable, writeOutput } from '../workspace/files.ts';
import { writeArchive } from '../workspace/store/archive.ts';
import type { Workspace } from '../workspace/workspace.ts';

export const ARCHIVE_EXTENSION = '.shockgrid';
const RESULT_EXTENSIONS = ['.csv', '.npz', '.vtu', '.pvd', ARCHIVE_EXTENSION];

export const OUT_OPTION = [
  '--out <file>',
  'write the last state (.csv), all snapshots (.npz, .vtu, .pvd) or an archive (.shockgrid)',
] as const;

export const extensionOf = (file: string): string => extname(file).toLowerCase();

export function checkOutput(file: string, ...extensions: string[]): void {
  if (!extensions.includes(extensionOf(file)))
    throw new InputError(`${file} must end in ${listed(extensions, 'or')}.`, '--out');
  checkWritable(file);
}

export function checkStateOutput(file: string): void {
  checkOutput(file, ...RESULT_EXTENSIONS);
}

function seriesOf({ store: { runs, snapshots } }: Workspace, id: number): Series {
  const model = createModel(runs.caseOf(id).problem);
  return {
    faces: runs.facesOf(id),
    times: snapshots.times(id),
    fieldsAt: (index) => fieldsOf(model, snapshots.read(id, index).state),
  };
}

/** Writes a run in the format that the file's extension names. */
export async function writeState(workspace: Workspace, id: number, file: string): Promise<void> {
  const { case: source } = workspace.detail(id);
  switch (extensionOf(file)) {
    case ARCHIVE_EXTENSION:
      return writeArchive(workspace.store, [id], file);
    case '.npz': {
      const { npzFile } = await import('../core/formats/results/npz.ts');
      return writeOutput(file, npzFile(seriesOf(workspace, id), { case: JSON.stringify(source) }));
    }
    case '.vtu': {
      const { vtuFile } = await import('../core/formats/results/vtk.ts');
      return writeOutput(file, vtuFile(seriesOf(workspace, id)));
    }
    case '.pvd': {
      const { pvdFiles } = await import('../core/formats/results/vtk.ts');
      for (const { name, pieces } of pvdFiles(
        seriesOf(workspace, id),
        basename(file, extname(file)),
      ))
        await writeOutput(join(dirname(file), name), pieces);
      return;
    }
    default: {
      const { faces, fields } = await workspace.frame(id);
      return writeOutput(file, stateCsv(faces, fields));
    }
  }
}
