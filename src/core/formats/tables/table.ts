import { listed, quoted } from '../../base/phrases.ts';
import { DELIMITERS, filledWidth } from './cells.ts';
import { detectLayout, type Layout } from './layout.ts';
import { isKnownName, placeOf, type Place } from './names.ts';
import type { TableOptions } from './options.ts';
import { readRows, type Column, type Rows } from './rows.ts';
import { Source, type Note } from './source.ts';

/** The columns of a file that hold numbers, without any index, in the file's order of rows. */
export interface Table extends Rows {
  source: Source;
  notes: Note[];
}

export function labelOf({ name, position }: Column): string {
  return `column ${name ? quoted(name) : position}`;
}

/** Whether each row of `right` is the next row of `left`, or the previous one, as in cells. */
export function areCellEnds({ values: left }: Column, { values: right }: Column): boolean {
  const chain = (from: Float64Array, to: Float64Array): boolean =>
    from.every((x, k) => k === 0 || x === to[k - 1]);
  return chain(left, right) || chain(right, left);
}

function counts({ values }: Column): boolean {
  const step = Math.sign(values[values.length - 1] - values[0]);
  const start = step < 0 ? values[values.length - 1] : values[0];
  return (
    (start === 0 || start === 1) && step !== 0 && values.every((n, k) => n === values[0] + step * k)
  );
}

function hasIndex(columns: Column[], { indexColumn, leastColumns = 1 }: TableOptions): boolean {
  if (indexColumn !== undefined) return indexColumn;
  if (columns.length <= leastColumns) return false;
  const [first, second] = columns;
  if (placeOf(first.name) === 'index') return true;
  if (columns.slice(1).some(({ name }) => placeOf(name)))
    return counts(first) && (!isKnownName(first.name) || /^(face|nodes|edge)/i.test(first.name));
  return !isKnownName(first.name) && counts(first) && !areCellEnds(first, second);
}

function noteLayout({ source, lines }: Table, layout: Layout, isNamedByUser: boolean): void {
  const { delimiter, header, row } = layout;
  if (row.length > 1)
    source.note('delimiter', `Values are separated by ${DELIMITERS[delimiter]}.`, true);
  if (!isNamedByUser)
    source.note(
      'header',
      header ? `Line ${header.line} names the columns.` : 'There is no header.',
      header?.line === 1,
    );
  const headerLines = header && !isNamedByUser ? 1 : 0;
  const rowLines = lines[0] === lines[lines.length - 1] ? 1 : lines.length;
  const skipped = lines[lines.length - 1] - rowLines - headerLines;
  if (skipped > 0)
    source.note(
      'skipped-lines',
      `Titles, comments and blank lines are skipped: ${skipped} in all. The rows start in line ${lines[0]}.`,
    );
}

/** Reads the table in a file that is already open. */
export function tableOf(source: Source, options: TableOptions): Table {
  const layout = detectLayout(source, options);
  const width = filledWidth(layout.row);
  if (options.names && options.names.length !== width)
    throw source.refusal(`has ${width} columns, but ${options.names.length} names are given`);
  const { columns: all, lines } = readRows(source, layout, options);

  const isWords = ({ name, values }: Column): boolean =>
    all.length > 1 &&
    (!isKnownName(name) || placeOf(name) === 'index') &&
    values.every(Number.isNaN);
  const words = all.filter((column) => isWords(column) && (column.name || column.fault?.text));
  if (!layout.header && words.some(({ fault }) => fault && placeOf(fault.text)))
    throw source.refusalAt(
      lines[0],
      'the names stand beside the rows; put each variable in a column',
    );
  const columns = all.filter((column) => !isWords(column));
  const table = { source, notes: source.notes, columns, lines };

  noteLayout(table, layout, options.names !== undefined);
  if (words.length > 0)
    source.note('ignored-columns', `There are no numbers in ${listed(words.map(labelOf), 'and')}.`);
  if (columns.length > 1 && hasIndex(columns, options))
    source.note(
      'index-column',
      `The rows are numbered by ${labelOf(columns.splice(0, 1)[0])}, which is left out.`,
    );
  if (columns.length === 0)
    throw source.refusalAt(lines[0], `${quoted(layout.row.join(' '))} holds no number`);
  return table;
}

/** Reads a table as people save it. `notes` tells what was detected; `valuesOf` gives a column. */
export function readTable(bytes: Uint8Array, fileName: string, options: TableOptions = {}): Table {
  return tableOf(new Source(bytes, fileName), options);
}

/** The numbers in a column; refuses if any cell is something else. */
export function valuesOf({ source }: Table, column: Column): Float64Array {
  const { fault } = column;
  if (!fault) return column.values;
  throw source.refusalAt(
    fault.number,
    fault.text === ''
      ? `${labelOf(column)} has no value`
      : `${quoted(fault.text)} in ${labelOf(column)} is not a finite number`,
  );
}

/** The column whose name says that it holds this, if there is one; refuses if there are two. */
export function columnOf({ source, columns }: Table, place: Place): Column | undefined {
  const named = columns.filter(({ name }) => placeOf(name) === place);
  const exact = named.filter(({ name }) => name.toLowerCase() === place);
  const [column, rival] = exact.length > 0 ? exact : named;
  if (rival) throw source.refusal(`has both ${labelOf(column)} and ${labelOf(rival)}; keep one`);
  return column;
}
