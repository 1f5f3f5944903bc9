import { range, total } from '../base/lists.ts';

/** The Gauss–Lobatto rule with K points on [0, 1]. It includes both ends, and is exact to degree 2K − 3. */
export interface LobattoRule {
  nodes: number[];
  /** They add up to 1. */
  weights: number[];
  /** Entry [k][j] is the slope at node k of the polynomial that is 1 at node j, and 0 at the others. */
  derivative: number[][];
}

/** Legendre's Pₙ and Pₙ₋₁. */
function legendre(n: number, x: number): [number, number] {
  let [current, previous] = [x, 1];
  for (let m = 1; m < n; m++)
    [current, previous] = [((2 * m + 1) * x * current - m * previous) / (m + 1), current];
  return [current, previous];
}

export function lobattoRule(points: number): LobattoRule {
  const n = points - 1;
  // Newton's method for the zeros of x·Pₙ − Pₙ₋₁, from Chebyshev's points.
  const roots = range(points).map((k) =>
    range(20).reduce(
      (x) => {
        const [p, q] = legendre(n, x);
        return x - (x * p - q) / (points * p);
      },
      -Math.cos((Math.PI * k) / n),
    ),
  );
  const symmetric = roots.map((x, k) => (x - roots[n - k]) / 2);
  const heights = symmetric.map((x) => legendre(n, x)[0]);
  const nodes = symmetric.map((x) => (1 + x) / 2);
  const derivative = nodes.map((x, k) => {
    const row = nodes.map((y, j) => (j === k ? 0 : heights[k] / (heights[j] * (x - y))));
    return row.with(k, -total(points, (j) => row[j]));
  });
  return { nodes, weights: heights.map((p) => 1 / (n * points * p * p)), derivative };
}
