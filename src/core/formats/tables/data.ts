import { quoted } from '../../base/phrases.ts';
import type { StateTable } from '../../case/state-table.ts';
import type { Fields } from '../../problem/fields.ts';
import { placeOf, variableOf } from './names.ts';
import type { TableOptions } from './options.ts';
import { cellEnds, facesBetween, joinCells, positionsIn, ROUNDED, sortRows } from './positions.ts';
import type { Column } from './rows.ts';
import type { Note } from './source.ts';
import { areCellEnds, columnOf, labelOf, readTable, valuesOf, type Table } from './table.ts';

/** A column has our name for its variable where we have one, or else the header's, or `value`. */
export interface DataTable extends StateTable {
  notes: Note[];
}

type Placement = Pick<DataTable, 'kind' | 'positions'>;

/** Without a header, only `x, value` and `x_left, x_right, value` explain themselves. */
function nameByPlace({ source, columns, lines }: Table): void {
  const isAverages = columns.length === 3 && areCellEnds(columns[0], columns[1]);
  if ((columns.length !== 2 && !isAverages) || variableOf(columns[0].name))
    throw source.refusalAt(
      lines[0],
      'the columns need a header such as x,value or x_left,x_right,value, with a name for each variable; add one, or give the option "names"',
    );
  const places = isAverages ? ['x_left', 'x_right'] : ['x'];
  const labels = columns.map(labelOf);
  places.forEach((name, k) => (columns[k].name = name));
  source.note(
    'layout',
    `Taken as ${places.map((name, k) => `${name}: ${labels[k]}`).join(', and as ')}.`,
  );
}

function placementOf(table: Table, { points }: TableOptions): Placement {
  const [left, right, centre, width] = (['left', 'right', 'centre', 'width'] as const).map(
    (place) => columnOf(table, place),
  );
  if (left && right) return { kind: 'averages', positions: facesBetween(table, left, right) };
  const anchor = centre ?? left;
  if (anchor && width) {
    const ends = cellEnds(positionsIn(table, anchor), valuesOf(table, width), centre ? 0.5 : 0);
    return { kind: 'averages', positions: joinCells(table, ...ends, ROUNDED) };
  }
  const x = columnOf(table, 'x') ?? centre ?? columnOf(table, 'face');
  if (!x) throw table.source.refusal('needs a column x, or both x_left and x_right');
  if (points === 'scattered') sortRows(table, x);
  return { kind: 'points', positions: positionsIn(table, x, points !== undefined) };
}

function variablesOf(table: Table): Fields {
  const { source } = table;
  const columns = table.columns.filter(({ name }) => !placeOf(name));
  if (columns.length === 0) throw source.refusal('has positions but no column of values');
  const known = columns.map(({ name }) => variableOf(name));
  // Beside a density or a depth, u is the usual letter for the velocity.
  const isFlow = (known.includes('rho') || known.includes('h')) && !known.includes('v');

  const byName = new Map<string, Column>();
  columns.forEach((column, k) => {
    const name = isFlow && known[k] === 'u' ? 'v' : (known[k] ?? (column.name || 'value'));
    const rival = byName.get(name);
    if (rival)
      throw source.refusal(
        `has ${quoted(name)} in both ${labelOf(rival)} and ${labelOf(column)}; rename one`,
      );
    if (name !== column.name && name !== 'value')
      source.note('header', `The variable ${name} is read from ${labelOf(column)}.`);
    byName.set(name, column);
  });
  return Object.fromEntries([...byName].map(([name, column]) => [name, valuesOf(table, column)]));
}

/** Reads point values (`x, …`) or cell averages (`x_left, x_right, …`) of one variable or several. */
export function readDataTable(
  bytes: Uint8Array,
  fileName: string,
  options: TableOptions = {},
): DataTable {
  const table = readTable(bytes, fileName, { leastColumns: 2, ...options });
  if (!table.columns.some(({ name }) => placeOf(name))) nameByPlace(table);
  return { ...placementOf(table, options), columns: variablesOf(table), notes: table.notes };
}
