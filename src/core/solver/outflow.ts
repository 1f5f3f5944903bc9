import { range, total } from '../lists.ts';
import type { GhostContext, GhostRule } from './ghosts.ts';

/**
 * Outflow. Each ghost starts as a copy of the last cell. Waves that leave the domain, and are
 * smooth there, are then continued by a polynomial, so that the boundary keeps the design order.
 * Waves that enter are not: the inside says nothing about them.
 */

/** Higher degrees amplify noise too much, above all on stretched meshes. */
const HIGHEST_DEGREE = 6;
/** A wave counts fully as leaving from this share of the largest wave speed upward. */
const LEAVING_SPEED = 0.05;
/** The continuation is dropped if it changes density, pressure or depth by more than this share. */
const LARGEST_CHANGE = 0.5;

/**
 * Newton's series for each ghost's average, outward from the last cell. Its k-th term is
 * `factors[ghost][k − 1]` times the divided difference of the running integral over k + 1 cells.
 */
function continuationFactors(depths: number[], count: number): number[][] {
  const nodePolynomial = (x: number, k: number): number =>
    depths.slice(0, k + 1).reduce((product, depth) => product * (x - depth), 1);
  // Ghost cells mirror the real ones, so their faces lie at the negated depths.
  return range(count).map((g) => {
    const [near, far] = [-depths[g], -depths[g + 1]];
    return range(depths.length - 2).map(
      (k) => (nodePolynomial(near, k + 1) - nodePolynomial(far, k + 1)) / (near - far),
    );
  });
}

export function outflowGhosts({
  model,
  grid,
  kernel,
  edge,
  order,
  count,
}: GhostContext): GhostRule {
  const { laws } = model;
  const degree = Math.min(Math.max(order - 1, 3), HIGHEST_DEGREE, grid.cells - 1);
  const depths = [0];
  for (let j = 0; j <= degree; j++)
    depths.push(depths[j] + grid.widths[edge.cell(-j)] / grid.widths[edge.cell(0)]);
  const factors = continuationFactors(depths, count);
  const farthest = factors[count - 1];
  const medium = grid.medium[edge.face];

  /** Turns the steps between cells, from the boundary inward, into the series' divided differences. */
  const divideDifferences = (series: number[]): void => {
    for (let k = 0; k < degree; k++) {
      for (let j = degree - 1; j >= k; j--) {
        series[j] =
          (k === 0 ? series[j] : series[j] - series[j - 1]) / (depths[j + 2] - depths[j - k]);
      }
    }
  };

  /** How far each ghost lies above the last cell. The series is trusted as far as its tail is small. */
  const continued = (steps: number[], share: number): number[] => {
    const variation = total(degree, (j) => Math.abs(steps[j]));
    if (share <= 0 || variation === 0) return factors.map(() => 0);
    divideDifferences(steps);
    const tail = total(2, (j) => Math.abs(farthest[degree - 1 - j] * steps[degree - 1 - j]));
    const trust = share / (1 + (tail / variation) ** 8);
    return factors.map((row) => trust * total(degree, (k) => row[k] * steps[k]));
  };

  return (register) => {
    const last = kernel.read(register, edge.cell(0));
    for (let depth = 1; depth <= count; depth++) kernel.write(register, edge.cell(depth), last);

    const { speeds, toWaves, fromWaves } = laws.characteristics(last, medium);
    const fastest = Math.max(...speeds.map(Math.abs));
    const shares = speeds.map(
      (speed) => Math.min(1, (edge.outward * speed) / (LEAVING_SPEED * fastest)) || 0,
    );
    if (shares.every((share) => share <= 0)) return;

    const cells = range(degree + 1).map((j) => kernel.read(register, edge.cell(-j)));
    const steps = range(degree).map((j) =>
      toWaves(cells[j + 1].map((value, k) => value - cells[j][k])),
    );
    const waves = shares.map((share, k) =>
      continued(
        steps.map((step) => step[k]),
        share,
      ),
    );
    const ghosts = range(count).map((g) =>
      fromWaves(waves.map((wave) => wave[g])).map((change, k) => last[k] + change),
    );

    const before = laws.positives(last);
    const isModerate = (ghost: number[]): boolean =>
      laws
        .positives(ghost)
        .every((value, k) => Math.abs(value - before[k]) <= LARGEST_CHANGE * before[k]);
    if (ghosts.every(isModerate))
      ghosts.forEach((ghost, g) => kernel.write(register, edge.cell(g + 1), ghost));
  };
}
