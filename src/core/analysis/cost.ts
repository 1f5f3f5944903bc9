import { snapshotsThatFit, uniformTwin } from '../case/parse.ts';
import type { Case } from '../case/schema.ts';
import { EQUATIONS } from '../equations/catalogue.ts';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { cellCount } from '../mesh/spec.ts';
import { RUNGE_KUTTA } from '../solver/integrators.ts';
import { setUp } from '../solver/setup.ts';

/** A measure to which a run's time is roughly proportional: values updated, at the price of order 5. */
export function workOf({ problem, mesh, scheme, time }: Case, steps: number): number {
  const variables = EQUATIONS[problem.equation.type].conserved.length;
  const stages = RUNGE_KUTTA[time.integrator].stages.length;
  return cellCount(mesh) * variables * stages * steps * (scheme.order / 5) ** 2;
}

/** The cells of the uniform mesh whose estimated cells × steps come nearest to this case's. */
export function uniformCellsOfEqualCost(original: Case): number {
  const costOf = (source: Case): number => cellCount(source.mesh) * setUp(source).estimatedSteps;
  const goal = costOf(original);
  const excess = (cells: number): number => Math.log(costOf(uniformTwin(original, cells)) / goal);

  let [low, high] = [original.scheme.order as number, cellCount(original.mesh)];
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
