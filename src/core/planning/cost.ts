import { InputError } from '../base/input-error.ts';
import { LIMITS } from '../base/limits.ts';
import { cellsOf } from '../case/cells.ts';
import { snapshotsThatFit, uniformTwin } from '../case/parse.ts';
import type { Case } from '../case/schema.ts';
import { setUp } from '../solver/setup.ts';
import { expectedRun } from './expected-steps.ts';

function costOf(source: Case): number {
  const { cells, steps } = expectedRun(setUp(source));
  return cells * steps;
}

/** The cells of the uniform mesh whose expected cell-steps come nearest to `goal`, by default this case's. */
export function uniformCellsOfEqualCost(original: Case, goal = costOf(original)): number {
  const excess = (cells: number): number => Math.log(costOf(uniformTwin(original, cells)) / goal);

  let [low, high] = [original.scheme.order as number, cellsOf(original)];
  while (excess(high) < 0) {
    [low, high] = [high, 2 * high];
    if (high > LIMITS.cells || snapshotsThatFit(original.problem, high) < original.snapshots) {
      throw new InputError(
        'A uniform mesh of equal cost would be too large to store; compare with as many cells.',
      );
    }
  }
  while (high - low > Math.max(1, 0.002 * high)) {
    const middle = Math.round((low + high) / 2);
    if (excess(middle) < 0) low = middle;
    else high = middle;
  }
  return -excess(low) < excess(high) ? low : high;
}
