import { doubles } from '../arithmetic/doubles.ts';
import { countBelow } from '../base/lists.ts';
import { reconstruct, type Reconstruction } from './reconstruct.ts';
import type { DataKind } from './stencil.ts';

/** Point values at ascending nodes, or averages between ascending faces. */
export interface Table {
  kind: DataKind;
  positions: ArrayLike<number>;
  values: ArrayLike<number>;
}

const slice = (list: ArrayLike<number>, first: number, count: number): number[] =>
  Array.from({ length: count }, (_, j) => list[first + j]);

function stencilFrom(
  { kind, positions, values }: Table,
  first: number,
  size: number,
): Reconstruction<number> {
  return reconstruct(doubles, {
    kind,
    positions: slice(positions, first, kind === 'points' ? size : size + 1),
    values: slice(values, first, size),
  });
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
      return fits(size)
        ? stencilFrom(table, start(size), size).valueAt
        : centred(size - 1 - (size % 2));
    if (kind === 'averages') return () => values[interval];
    return (x) =>
      values[interval] + ((x - left) / (right - left)) * (values[interval + 1] - values[interval]);
  };

  const size = Math.min(order, values.length);
  const safe = centred(size);
  if (size < 3 || fits(size)) return safe;
  const { shares, polynomialsAt } = stencilFrom(
    table,
    Math.min(Math.max(start(size), 0), values.length - size),
    size,
  );
  return (x) => safe(x) + shares.full * (polynomialsAt(x).full - safe(x));
}
