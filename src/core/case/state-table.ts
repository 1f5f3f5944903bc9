import { areFinite } from '../base/lists.ts';
import { definitionOf, type EquationSpec } from '../equations/catalogue.ts';
import type { ConservationLaw, State } from '../equations/common/equation.ts';
import { centresOf } from '../mesh/quality.ts';
import type { Domain } from '../mesh/spec.ts';
import type { DataKind } from '../weno/stencil.ts';
import type { TableSpec } from './schema.ts';

/** Variables at ascending points, or averaged between ascending faces. */
export interface StateTable {
  kind: DataKind;
  positions: Float64Array;
  columns: Record<string, Float64Array>;
}

type Layout = Omit<StateTable, 'columns'>;

export function rowCountOf({ kind, positions }: Layout): number {
  return positions.length - (kind === 'points' ? 0 : 1);
}

/** Where each row is plotted. */
export function placesOf({ kind, positions }: Layout): Float64Array {
  return kind === 'points' ? positions : centresOf(positions);
}

export function spanOf(ascending: Float64Array): Domain {
  return [ascending[0], ascending[ascending.length - 1]];
}

/** Printed faces may miss the end of a domain by this share of a cell. */
const ROUNDING = 0.01;

/** The stretch that a table speaks for. Points are often centres, and reach a gap further. */
export function reachOf({ kind, positions: x }: Layout): Domain {
  const [last, gaps] = [x.length - 1, kind === 'points' ? 1 + ROUNDING : ROUNDING];
  return [x[0] - gaps * (x[1] - x[0]), x[last] + gaps * (x[last] - x[last - 1])];
}

export function covers(table: Layout, [left, right]: Domain): boolean {
  const [from, to] = reachOf(table);
  return from <= left && to >= right;
}

/** As many points as the widest stencil reaches. */
const WRAPPED_POINTS = 3;

/** Points that fill a periodic domain but for its seam, with those from the other end beyond each. */
export function wrappedAround(table: StateTable, [left, right]: Domain): StateTable {
  const { kind, positions: x, columns } = table;
  const period = right - left;
  const seam = x[0] + period - x[x.length - 1];
  if (kind !== 'points' || !covers(table, [left, right]) || !(seam > ROUNDING * (x[1] - x[0])))
    return table;
  const wrapped = (list: Float64Array, shift = 0): Float64Array => {
    const count = Math.min(WRAPPED_POINTS, list.length);
    const longer = new Float64Array(list.length + 2 * count);
    longer.set(list.slice(-count).map((value) => value - shift));
    longer.set(list, count);
    longer.set(
      list.slice(0, count).map((value) => value + shift),
      count + list.length,
    );
    return longer;
  };
  const lists = Object.entries(columns).map(([name, values]) => [name, wrapped(values)]);
  return { kind, positions: wrapped(x, period), columns: Object.fromEntries(lists) };
}

/**
 * The variables that make a whole state, if the table has them. Points are best given in primitive
 * variables, which the user sees joined, and averages in conserved ones, whose totals then hold.
 */
export function wholeStateIn(
  equation: EquationSpec,
  kind: DataKind,
  names: string[],
): string[] | undefined {
  const { primitive, conserved } = definitionOf(equation);
  const choices = kind === 'points' ? [primitive, conserved] : [conserved, primitive];
  return choices.find((choice) => choice.every((name) => names.includes(name)));
}

/** A row of zeros is a vacuum, in any variables. */
export function convertedRows(
  columns: Float64Array[],
  convert: (row: State) => State,
): Float64Array[] {
  const converted = columns.map((values) => new Float64Array(values.length));
  for (let j = 0; j < columns[0].length; j++) {
    const row = columns.map((values) => values[j]);
    if (row.some(Boolean)) convert(row).forEach((value, k) => (converted[k][j] = value));
  }
  return converted;
}

/** A table's whole state: primitive at points, and conserved in cells. */
export function stateColumns(
  equation: EquationSpec,
  law: ConservationLaw<number>,
  { kind, columns }: StateTable,
): Float64Array[] | undefined {
  const names = wholeStateIn(equation, kind, Object.keys(columns));
  if (!names) return undefined;
  const given = names.map((name) => columns[name]);
  if (names === definitionOf(equation)[kind === 'points' ? 'primitive' : 'conserved']) return given;

  return convertedRows(given, kind === 'points' ? law.toPrimitive : law.toConserved);
}

/** What is wrong with a table's shape, if anything. Only points may repeat a position. */
export function faultOfTable(
  { kind, positions, columns }: StateTable,
  isScattered = false,
): string | undefined {
  if (!(positions[0] < positions[positions.length - 1] || (isScattered && positions.length > 0)))
    return 'needs two different positions';
  if (![positions, ...Object.values(columns)].every(areFinite))
    return 'holds a number that is not finite';
  for (let j = 1; j < positions.length; j++) {
    const gap = positions[j] - positions[j - 1];
    if (gap < 0 || (gap === 0 && kind === 'averages'))
      return `needs increasing positions, but ${positions[j]} follows ${positions[j - 1]}`;
  }
  const rows = rowCountOf({ kind, positions });
  const odd = Object.entries(columns).find(([, { length }]) => length !== rows);
  return odd && `needs ${rows} values of ${odd[0]}, not ${odd[1].length}`;
}

export function variablesInTable(spec: TableSpec): string[] {
  return Object.entries(spec).flatMap(([key, value]) =>
    Array.isArray(value) && key !== 'x' && key !== 'faces' ? [key] : [],
  );
}
