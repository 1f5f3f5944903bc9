import { adviceFor, type Advice } from '../core/analysis/advice.ts';
import { uniformCellsOfEqualCost } from '../core/analysis/cost.ts';
import { errorsAgainst, type Errors } from '../core/analysis/errors.ts';
import { fieldsOf, type Fields } from '../core/analysis/fields.ts';
import { finerCase, REFINEMENTS } from '../core/analysis/finer-run.ts';
import { remap } from '../core/analysis/remap.ts';
import { createModel } from '../core/case/model.ts';
import type { Case, Problem } from '../core/case/schema.ts';
import { exactSolution, type ExactSolution } from '../core/exact/exact.ts';
import { cellCount } from '../core/mesh/spec.ts';
import { RUNGE_KUTTA } from '../core/solver/integrators.ts';
import { setUp, type MeshState } from '../core/solver/setup.ts';
import { initialSnapshot, type Snapshot } from '../core/solver/simulation.ts';

/** The work around a run that is too slow for the thread that serves a window. */

export interface Preparation {
  faces: Float64Array;
  snapshot: Snapshot;
  estimatedSteps: number;
  advice: Advice[];
}

export interface StateOnMesh {
  faces: Float64Array;
  state: MeshState;
}

function prepare(source: Case): Preparation {
  const setup = setUp(source);
  const { grid, estimatedSteps } = setup;
  return {
    faces: grid.faces,
    snapshot: initialSnapshot(setup),
    estimatedSteps,
    advice: adviceFor(setup),
  };
}

function exact(problem: Problem, faces: Float64Array, time: number): ExactSolution | undefined {
  return exactSolution(createModel(problem), faces, time);
}

function fields(problem: Problem, state: MeshState): Fields {
  return fieldsOf(createModel(problem), state);
}

/** Another run's state, averaged onto `faces`. */
function averagedOnto(problem: Problem, other: StateOnMesh, faces: Float64Array): Fields {
  return fields(
    problem,
    other.state.map((column) => remap(other.faces, column, faces)),
  );
}

function errorsAgainstRun(
  problem: Problem,
  { faces, state }: StateOnMesh,
  finer: StateOnMesh,
): Errors {
  return errorsAgainst(faces, fields(problem, state), averagedOnto(problem, finer, faces));
}

/** The finest case for judging these meshes whose cells × variables × stages fit the budget. */
function affordableFinerCase(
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
    if (cellCount(finer.mesh) * initial.length * stages <= budget) return finer;
  }
  return undefined;
}

export const TASKS = {
  prepare,
  exact,
  fields,
  averagedOnto,
  errorsAgainstRun,
  affordableFinerCase,
  uniformCellsOfEqualCost,
};

export type Tasks = typeof TASKS;
