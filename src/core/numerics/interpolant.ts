import { clamped } from '../base/clamp.ts';
import { countBelow } from '../base/lists.ts';
import type { DataKind } from '../weno/stencil.ts';
import { intervalAt, localReconstruction } from '../weno/table.ts';
import type { Profile } from './quadrature.ts';

/** Six points, or five cells, lie evenly about an interval. */
const STENCIL_SIZES: Record<DataKind, number> = { points: 6, averages: 5 };
/** Where a reconstruction is checked, as shares of its interval. */
const PROBES = [0, 0.25, 0.5, 0.75, 1];

type Stretch = (x: number) => number[];

/**
 * The columns of a table as functions of x: straight between points, level in cells, and held beyond
 * the ends. A position that is given twice is a jump. With `keepsWeno`, an interval takes the WENO
 * reconstruction instead, unless that test fails somewhere in it.
 */
export function interpolant(
  kind: DataKind,
  positions: Float64Array,
  columns: Float64Array[],
  keepsWeno?: (values: number[]) => boolean,
): Profile {
  const last = positions.length - 1;
  const jumps = [...positions.keys()].filter((j) => positions[j] === positions[j - 1]);

  function plain(j: number): Stretch {
    const width = positions[j + 1] - positions[j];
    if (kind === 'averages' || width === 0) return () => columns.map((values) => values[j]);
    return (x) =>
      columns.map(
        (values) => values[j] + ((x - positions[j]) / width) * (values[j + 1] - values[j]),
      );
  }

  function reconstructed(j: number): Stretch | undefined {
    const [left, right] = [positions[j], positions[j + 1]];
    if (!keepsWeno || left === right) return undefined;
    const next = countBelow(jumps, j + 1);
    const between = (list: Float64Array): Float64Array =>
      list.subarray(jumps[next - 1], jumps[next]);
    const functions = columns.map((values) =>
      localReconstruction(
        { kind, positions: between(positions), values: between(values) },
        STENCIL_SIZES[kind],
        j - (jumps[next - 1] ?? 0),
        left,
      ),
    );
    const at: Stretch = (x) => functions.map((valueAt) => valueAt(x));
    return PROBES.every((share) => keepsWeno(at(left + share * (right - left)))) ? at : undefined;
  }

  let current = { interval: -1, at: plain(0) };
  return {
    breaks: Array.from(positions),
    isFlatAt: () => kind === 'averages' && !keepsWeno,
    at(place) {
      const x = clamped(place, positions[0], positions[last]);
      const interval = intervalAt({ kind, positions, values: columns[0] }, x);
      if (interval !== current.interval)
        current = { interval, at: reconstructed(interval) ?? plain(interval) };
      return current.at(x);
    },
  };
}
