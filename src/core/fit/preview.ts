import { errorNorms } from '../analysis/errors.ts';
import { withWeights } from '../case/default-weights.ts';
import { uniformTwin } from '../case/parse.ts';
import type { Case, OpenCase } from '../case/schema.ts';
import { workOf } from '../planning/work.ts';
import { fieldsOf, type Fields } from '../problem/fields.ts';
import { march } from '../solver/march.ts';
import { setUp, type Setup } from '../solver/setup.ts';
import { errorEstimatorFor, type ErrorEstimator } from './reference.ts';

/** Solves a cheap case while its mesh is being drawn. Nothing is stored. */

/** In the units of `workOf`: about a second. */
const MAX_WORK = 6e7;
const REFERENCE_BUDGET = 1.5e8;

export type Preview =
  | { status: 'too-dear' }
  | { status: 'failed'; message: string }
  | {
      status: 'done';
      faces: Float64Array;
      fields: Fields;
      /** L1 of the first variable, on this mesh and on a uniform one with as many cells. */
      errors?: { against: ErrorEstimator['kind']; mesh: number; uniform: number };
      /** |error| of the first variable in each cell. */
      errorSizes?: Float64Array;
    };

function solveIfCheap(setup: Setup): Preview {
  const isCheap = (steps: number): boolean => workOf(setup.case, steps) <= MAX_WORK;
  if (!isCheap(setup.estimatedSteps)) return { status: 'too-dear' };
  const { status, breakdown, last } = march(setup, {
    shouldContinue: ({ steps }) => isCheap(steps / 2),
  });
  if (breakdown) return { status: 'failed', message: breakdown.message };
  return status === 'done'
    ? { status, faces: setup.grid.faces, fields: fieldsOf(setup.model, last.state) }
    : { status: 'too-dear' };
}

type Baseline = { estimator: ErrorEstimator; error: number } | undefined;

/** A drag changes only the mesh, so the last baseline nearly always serves again. */
let kept: { key: string; baseline: Baseline } | undefined;

function baselineOf(twin: Case): Baseline {
  const solved = solveIfCheap(setUp(twin));
  if (solved.status !== 'done') return undefined;
  const estimator = errorEstimatorFor(twin, [solved.faces], REFERENCE_BUDGET);
  return (
    estimator && {
      estimator,
      error: estimator.errorOf(solved.faces, Object.values(solved.fields)[0]),
    }
  );
}

export function preview(source: OpenCase): Preview {
  const solved = solveIfCheap(setUp(withWeights(source)));
  if (solved.status !== 'done') return solved;
  const twin = uniformTwin(source);
  const key = JSON.stringify({ ...twin, name: '' });
  if (kept?.key !== key) kept = { key, baseline: baselineOf(twin) };
  if (!kept.baseline) return solved;
  const { estimator, error: uniform } = kept.baseline;
  const [values] = Object.values(solved.fields);
  const expected = estimator.averagesOn(solved.faces);
  if (!expected) return solved;
  return {
    ...solved,
    errors: {
      against: estimator.kind,
      mesh: errorNorms(solved.faces, values, expected).l1,
      uniform,
    },
    errorSizes: values.map((value, i) => Math.abs(value - expected[i])),
  };
}
