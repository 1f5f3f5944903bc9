import { doubles } from '../arithmetic/doubles.ts';
import { taped } from '../arithmetic/tape.ts';
import { countBelow } from '../base/lists.ts';
import { blended, reconstruct, valueOf, type Samples } from './reconstruct.ts';
import type { DataKind } from './stencil.ts';

/** Point values at ascending nodes, or averages between ascending faces. */
export interface Table {
  kind: DataKind;
  positions: ArrayLike<number>;
  values: ArrayLike<number>;
}

const slice = (list: ArrayLike<number>, first: number, count: number): number[] =>
  Array.from({ length: count }, (_, j) => list[first + j]);

function samplesFrom(
  { kind, positions, values }: Table,
  first: number,
  size: number,
): Samples<number> {
  return {
    kind,
    positions: slice(positions, first, kind === 'points' ? size : size + 1),
    values: slice(values, first, size),
  };
}

/** By the kind of data and the size of the stencil. */
const tapes: Record<DataKind, ReturnType<typeof taped>[]> = { points: [], averages: [] };

/** The same as `reconstruct(…).valueAt`, but quick enough to be made for every row of a long table. */
function polynomialOf(
  { kind, positions, values }: Table,
  first: number,
  size: number,
): (x: number) => number {
  const knots = kind === 'points' ? size : size + 1;
  const play = (tapes[kind][size] ??= taped(knots + size, (ops, inputs) => {
    const samples = { kind, positions: inputs.slice(0, knots), values: inputs.slice(knots) };
    const { origin, unit, level, taylor } = blended(ops, samples).expansion;
    return [ops.of(origin), unit, ops.of(level), ...taylor];
  }));
  const inputs: number[] = [];
  for (let j = 0; j < knots; j++) inputs.push(positions[first + j]);
  for (let j = 0; j < size; j++) inputs.push(values[first + j]);
  const parts = play(inputs);
  const expansion = { origin: parts[0], unit: parts[1], level: parts[2], taylor: parts.slice(3) };
  return (x) => valueOf(doubles, expansion, x);
}

/** The cell, or the gap between two nodes, that holds x. */
export function intervalAt({ positions }: Table, x: number): number {
  return Math.min(Math.max(countBelow(positions, x) - 1, 0), positions.length - 2);
}

/**
 * The reconstruction from `order` values, to be used in one interval, close to `near`.
 *
 * Where a centred stencil would pass an end of the table, the stencil both shifts and shrinks. The
 * shifted one has the full order, but its substencils may lie beyond a jump; so it counts only as
 * far as its data are smooth, by its global weight ω. The rest goes to the largest centred stencil of
 * odd size that fits: at the least the straight line between two nodes, or the cell's own average.
 */
export function localReconstruction(
  table: Table,
  order: number,
  interval: number,
  near: number,
): (x: number) => number {
  const { kind, positions, values } = table;
  const [left, right] = [positions[interval], positions[interval + 1]];
  const inner = kind === 'points' ? 2 : 1;
  const start = (size: number): number =>
    interval - Math.floor((size - inner + (near - left <= right - near ? 1 : 0)) / 2);
  const fits = (size: number): boolean => start(size) >= 0 && start(size) + size <= values.length;

  const centred = (size: number): ((x: number) => number) => {
    if (size >= 3)
      return fits(size) ? polynomialOf(table, start(size), size) : centred(size - 1 - (size % 2));
    if (kind === 'averages') return () => values[interval];
    return (x) =>
      values[interval] + ((x - left) / (right - left)) * (values[interval + 1] - values[interval]);
  };

  const size = Math.min(order, values.length);
  const safe = centred(size);
  if (size < 3 || fits(size)) return safe;
  const { shares, polynomialsAt } = reconstruct(
    doubles,
    samplesFrom(table, Math.min(Math.max(start(size), 0), values.length - size), size),
  );
  return (x) => safe(x) + shares.full * (polynomialsAt(x).full - safe(x));
}
