import { cellsOf } from '../case/cells.ts';
import type { Case } from '../case/schema.ts';
import { RUNGE_KUTTA } from '../scheme/integrators.ts';
import { setUp } from '../solver/setup.ts';
import { finerCase, REFINEMENTS } from './finer-run.ts';

/** The finest case for judging these meshes whose cells × variables × stages fit the budget. */
export function affordableFinerCase(
  original: Case,
  meshes: Float64Array[],
  budget: number,
): Case | undefined {
  for (const refinement of REFINEMENTS) {
    // A run takes about as many stages as it has cells, so a large mesh need not be set up to tell.
    if ((refinement * meshes[0].length) ** 2 > 10 * budget) continue;
    const finer = finerCase(original, meshes, refinement);
    if (!finer) continue;
    const { initial, estimatedSteps } = setUp(finer);
    const stages = estimatedSteps * RUNGE_KUTTA[finer.time.integrator].stages.length;
    if (cellsOf(finer) * initial.length * stages <= budget) return finer;
  }
  return undefined;
}
