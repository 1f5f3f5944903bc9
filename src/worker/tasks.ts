import type { Case } from '../core/case/schema.ts';
import { stencilConvergence } from '../core/lab/convergence.ts';
import type { Advice } from '../core/planning/advice-kinds.ts';
import { adviceFor } from '../core/planning/advice.ts';
import { affordableFinerCase } from '../core/planning/affordable.ts';
import { uniformCellsOfEqualCost } from '../core/planning/cost.ts';
import { expectedRun } from '../core/planning/expected-steps.ts';
import { setUp } from '../core/solver/setup.ts';
import { initialSnapshot, type Snapshot } from '../core/solver/snapshot.ts';
import { finerCaseOfMembers } from '../core/study/finer.ts';
import { workOfStudy } from '../core/study/work.ts';
import { onModel } from './model-tasks.ts';

/** The work around a run that is too slow for the thread that serves a window. */

export interface Preparation {
  faces: Float64Array;
  snapshot: Snapshot;
  estimatedSteps: number;
  advice: Advice[];
}

function prepare(source: Case): Preparation {
  const setup = setUp(source);
  const { base, estimatedSteps } = setup;
  return {
    faces: base.faces,
    snapshot: initialSnapshot(setup),
    estimatedSteps,
    advice: adviceFor(setup),
  };
}

/** What a run would take, and what is worth knowing before it. */
function estimate(source: Case): { steps: number; cells: number; advice: Advice[] } {
  const setup = setUp(source);
  return { ...expectedRun(setup), advice: adviceFor(setup) };
}

export const TASKS = {
  prepare,
  onModel,
  affordableFinerCase,
  uniformCellsOfEqualCost,
  estimate,
  finerCaseOfMembers,
  workOfStudy,
  stencilConvergence,
};

export type Tasks = typeof TASKS;
