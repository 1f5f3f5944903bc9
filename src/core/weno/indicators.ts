import { dot, square, type Arithmetic } from '../arithmetic/arithmetic.ts';
import { range, total } from '../base/lists.ts';
import { candidates, type DifferenceTable } from './newton.ts';
import type { Stencil } from './stencil.ts';

/** The paper's Iᵢ: the sum of the squared slopes between neighbouring values of substencil i. */
export function slopeIndicators<T>(
  ops: Arithmetic<T>,
  stencil: Stencil<T>,
  table: DifferenceTable<T>,
): T[] {
  const squares = table[1].map((slope) => square(ops, slope));
  return range(stencil.substencils).map((i) => ops.add(...squares.slice(i, i + stencil.degree)));
}

/** The paper's d: the squared (R − 1)-th derivative of the full polynomial. */
export function globalIndicator<T>(ops: Arithmetic<T>, table: DifferenceTable<T>): T {
  return square(ops, table[table.length - 1][0]);
}

/**
 * Jiang and Shu's βᵢ = Σ_{l=1}^{r} Δx^(2l−1) ∫ (pᵢ^(l))² dx over the central cell. The quadratic
 * form is kept as a sum of r squares, which takes the fewest operations and cannot turn negative.
 */
export function jiangShuIndicators<T>(
  ops: Arithmetic<T>,
  stencil: Stencil<T>,
  table: DifferenceTable<T>,
): T[] {
  const { add, mul, div } = ops;
  const width = stencil.gaps[stencil.degree];
  const centre = { knot: stencil.degree, offset: div(width, 2) };
  const inCellUnits = (taylor: T[]): T[] =>
    taylor.map((c, n) => mul(c, ...range(n).map(() => width)));

  const roots = jiangShuFactor(stencil.degree).map(
    (row) =>
      candidates(ops, stencil, table, centre, (taylor) =>
        dot(ops, row, inCellUnits(taylor).slice(0, row.length)),
      ).partial,
  );
  return range(stencil.substencils).map((i) => add(...roots.map((root) => square(ops, root[i]))));
}

/**
 * The rows of the Cholesky factor U with β = |U·a|², for the polynomial Σ aₙξⁿ on |ξ| ≤ ½.
 * Column 0 is zero, since a constant is smooth.
 */
function jiangShuFactor(degree: number): number[][] {
  const falling = (n: number, l: number): number => (l === 0 ? 1 : n * falling(n - 1, l - 1));
  const moment = (power: number): number => (power % 2 === 0 ? 0.5 ** power / (power + 1) : 0);
  const form = (m: number, n: number): number =>
    total(Math.min(m, n), (k) => falling(m, k + 1) * falling(n, k + 1) * moment(m + n - 2 * k - 2));

  const rows: number[][] = [];
  for (let m = 1; m <= degree; m++) {
    const rest = (n: number): number => form(m, n) - total(m - 1, (k) => rows[k][m] * rows[k][n]);
    rows.push(range(degree + 1).map((n) => (n < m ? 0 : rest(n) / Math.sqrt(rest(m)))));
  }
  return rows;
}
