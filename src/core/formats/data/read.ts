import { isNpy } from '../binary/npy.ts';
import { npyTable, npzTable } from '../binary/numpy-tables.ts';
import { isVtk, vtuTable } from '../binary/vtu.ts';
import { sheetOf, WORKBOOK_PART } from '../binary/workbook.ts';
import { isZip, namesInZip } from '../binary/zip.ts';
import { clawpackTable, isClawpack } from '../programs/clawpack.ts';
import { withRowsJoined } from '../programs/fortran.ts';
import { isGamer, orderGamerCells } from '../programs/gamer.ts';
import { isPlutoGrid, plutoTable } from '../programs/pluto.ts';
import { isTecplot, tecplotTable } from '../programs/tecplot.ts';
import { sizeLimitOf } from '../size-limit.ts';
import { areCellEnds, labelOf, type Table } from '../tables/columns.ts';
import { dropIndices } from '../tables/indices.ts';
import { companionOf, placeOf } from '../tables/names.ts';
import type { TableOptions } from '../tables/options.ts';
import { Source, textSource } from '../tables/source.ts';
import { textTable } from '../tables/text-table.ts';

export const isText = (bytes: Uint8Array): boolean =>
  !isNpy(bytes) && !isVtk(bytes) && !isZip(bytes);

/** A file by its content: the text that it is or holds, or else the table of its arrays. */
export function openFile(bytes: Uint8Array, name: string, options: TableOptions): Source | Table {
  const binary = new Source(name, '', 'row');
  const limit = sizeLimitOf(bytes);
  if (bytes.length > limit) throw binary.refusal(`is past the limit of ${limit / 1e6} MB`);
  if (isText(bytes)) return textSource(bytes, name, options.encoding);
  if (isNpy(bytes)) return npyTable(binary, bytes, options);
  if (isVtk(bytes)) return vtuTable(binary, bytes, options);
  const members = namesInZip(binary, bytes);
  if (members.some((member) => WORKBOOK_PART.test(member))) return sheetOf(binary, bytes, options);
  if (members.some((member) => member.endsWith('.npy'))) return npzTable(binary, bytes, options);
  throw binary.refusal('is an archive, but no .xlsx or .npz file; save its table as CSV');
}

function tableInText(source: Source, options: TableOptions): Table {
  if (source.rowWord === 'row') return textTable(source, { ...options, delimiter: '\t' });
  // Whoever says where the rows start reads them as a plain table.
  if (!options.skipLines) {
    if (isClawpack(source)) return clawpackTable(source, options);
    if (isTecplot(source)) return tecplotTable(source, options);
    if (isPlutoGrid(source)) return plutoTable(source);
  }
  return textTable(withRowsJoined(source, options), options);
}

/** A radius is the position where no other column is. */
function takeRadiusAsX({ source, columns }: Table): void {
  const radius = columns.find(({ name }) => companionOf(name) === 'radius');
  if (!radius || columns.length < 2 || columns.some(({ name }) => placeOf(name))) return;
  if (columns[0].values.length > 1 && areCellEnds(columns[0], columns[1])) return;
  source.note('layout', `Taken as x: ${labelOf(radius)}.`);
  radius.name = 'x';
}

export function tableOf(file: Source | Table, options: TableOptions): Table {
  const table = file instanceof Source ? tableInText(file, options) : file;
  if (isGamer(table)) orderGamerCells(table);
  dropIndices(table, options);
  takeRadiusAsX(table);
  return table;
}

/** Reads the table in a file of any kind. `notes` tells what was detected; `valuesOf` gives a column. */
export function readTable(bytes: Uint8Array, fileName: string, options: TableOptions = {}): Table {
  return tableOf(openFile(bytes, fileName, options), options);
}
