import { doubles } from '../arithmetic/doubles.ts';
import { reconstruct } from '../weno/reconstruct.ts';

/** The 3-point Gauss rule for means over [0, 1], exact for the reconstruction's degree. */
const GAUSS = [
  { node: 0.5 - Math.sqrt(0.15), weight: 5 / 18 },
  { node: 0.5, weight: 4 / 9 },
  { node: 0.5 + Math.sqrt(0.15), weight: 5 / 18 },
];
const STENCIL = 5;

/** The mean of a cell's reconstruction over a part of it, less its mean over the whole cell. */
function partialExcess(
  faces: Float64Array,
  values: Float64Array,
  cell: number,
): (from: number, to: number) => number {
  const size = Math.min(STENCIL, values.length);
  const first = Math.min(Math.max(cell - (size >> 1), 0), values.length - size);
  const stencil = [...values.subarray(first, first + size)];
  if (size < 3 || stencil.every((value) => value === values[cell])) return () => 0;

  const { valueAt } = reconstruct(doubles, {
    kind: 'averages',
    positions: [...faces.subarray(first, first + size + 1)],
    values: stencil.map((value) => value - values[cell]),
  });
  const mean = (from: number, to: number): number =>
    GAUSS.reduce((sum, { node, weight }) => sum + weight * valueAt(from + node * (to - from)), 0);
  // Not zero where the stencil had to shift at an end, and some substencils miss the cell.
  const whole = mean(faces[cell], faces[cell + 1]);
  return (from, to) => mean(from, to) - whole;
}

/**
 * Averages cell averages onto another mesh of the same domain, keeping their total. A cell that a
 * new face cuts is shared out by its WENO reconstruction; treating it as constant would add an
 * error of second order, which hides the error of a high-order run.
 */
export function remap(faces: Float64Array, values: Float64Array, onto: Float64Array): Float64Array {
  const result = new Float64Array(onto.length - 1);
  let target = 0;
  for (let cell = 0; cell < values.length; cell++) {
    const [left, right] = [faces[cell], faces[cell + 1]];
    let excess: ReturnType<typeof partialExcess> | undefined;
    for (; target < result.length; target++) {
      const [from, to] = [Math.max(left, onto[target]), Math.min(right, onto[target + 1])];
      if (from < to) {
        const isWhole = from === left && to === right;
        const mean =
          values[cell] + (isWhole ? 0 : (excess ??= partialExcess(faces, values, cell))(from, to));
        result[target] += (mean * (to - from)) / (onto[target + 1] - onto[target]);
      }
      if (onto[target + 1] > right) break;
    }
  }
  return result;
}
