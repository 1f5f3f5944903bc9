import { allVariablesOf, misfitOf, type Dataset, type Misfit } from '../core/analysis/dataset.ts';
import { errorsAgainst, type Errors } from '../core/analysis/errors.ts';
import type { Case, Problem } from '../core/case/schema.ts';
import { exactSolution, type ExactSolution } from '../core/exact/exact.ts';
import { stencilConvergence } from '../core/lab/convergence.ts';
import { remap } from '../core/numerics/remap.ts';
import { adviceFor, type Advice } from '../core/planning/advice.ts';
import { affordableFinerCase } from '../core/planning/affordable.ts';
import { uniformCellsOfEqualCost } from '../core/planning/cost.ts';
import { expectedSteps } from '../core/planning/expected-steps.ts';
import { fieldsOf, type Fields, type MeshState } from '../core/problem/fields.ts';
import { createModel } from '../core/problem/model.ts';
import { setUp } from '../core/solver/setup.ts';
import { initialSnapshot, type Snapshot } from '../core/solver/snapshot.ts';
import { finerCaseOfMembers } from '../core/study/finer.ts';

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

function errorsOfState(problem: Problem, { faces, state }: StateOnMesh, reference: Fields): Errors {
  return errorsAgainst(faces, fields(problem, state), reference);
}

function misfit(problem: Problem, { faces, state }: StateOnMesh, dataset: Dataset): Misfit {
  const model = createModel(problem);
  return misfitOf(model, { faces, fields: fieldsOf(model, state) }, dataset);
}

function variablesOfData(problem: Problem, dataset: Dataset): Fields {
  return allVariablesOf(createModel(problem), dataset);
}

/** What a run would take, and what is worth knowing before it. */
function estimate(source: Case): { steps: number; advice: Advice[] } {
  const setup = setUp(source);
  return { steps: expectedSteps(setup), advice: adviceFor(setup) };
}

export const TASKS = {
  prepare,
  exact,
  fields,
  averagedOnto,
  errorsOfState,
  misfit,
  variablesOfData,
  affordableFinerCase,
  uniformCellsOfEqualCost,
  estimate,
  finerCaseOfMembers,
  stencilConvergence,
};

export type Tasks = typeof TASKS;
