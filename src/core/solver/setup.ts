import { InputError } from '../base/input-error.ts';
import { LIMITS } from '../base/limits.ts';
import { brief } from '../base/phrases.ts';
import type { Case } from '../case/schema.ts';
import { exactSolution } from '../exact/exact.ts';
import { buildFaces } from '../mesh/build.ts';
import { cellAverages } from '../numerics/quadrature.ts';
import type { MeshState } from '../problem/fields.ts';
import { createGrid, type Grid } from '../problem/grid.ts';
import { createModel, isAdmissible, type Model } from '../problem/model.ts';
import { hasFixedStep, stepRule, surveyWaves, type WaveSurvey } from './step-size.ts';

/** A case laid out on its mesh, before any step. */
export interface Setup {
  case: Case;
  model: Model;
  grid: Grid;
  initial: MeshState;
  /** The wave speeds of the initial state. */
  waves: WaveSurvey;
  /** How many steps the run would take if those speeds, or the fastest inflow's, lasted. */
  estimatedSteps: number;
}

function checkInitialState(
  model: Model,
  { faces, cells }: Grid,
  stateOf: (cell: number) => number[],
): void {
  for (let i = 0; i < cells; i++) {
    if (isAdmissible(model, stateOf(i))) continue;
    const reason = `the state at x = ${brief(faces[i])} is too extreme for double precision.`;
    throw new InputError(reason, model.initial.fieldAt?.(faces[i + 1]));
  }
}

function checkExactFormulas(model: Model): void {
  if (model.problem.exact) exactSolution(model, Float64Array.from(model.domain), model.endTime);
}

/**
 * Evaluates a case on its mesh. Whatever is wrong with the input is found here, before the run.
 * `known` holds the faces and initial averages of an earlier set-up of the same case.
 */
export function setUp(source: Case, known?: { faces: Float64Array; initial: MeshState }): Setup {
  const model = createModel(source.problem);
  const grid = createGrid(model, known?.faces ?? buildFaces(source.mesh, model.domain));
  const initial = known?.initial ?? cellAverages(model.initial, grid.faces);
  checkExactFormulas(model);
  const stateOf = (cell: number): number[] => initial.map((column) => column[cell]);
  checkInitialState(model, grid, stateOf);

  const waves = surveyWaves(model, grid, stateOf);
  const dt = stepRule(source, model, grid)(grid, (measure) => waves[measure]);
  const estimatedSteps =
    source.snapshots * Math.max(1, Math.ceil(model.endTime / source.snapshots / dt - 1e-9));
  if (!(estimatedSteps <= LIMITS.steps)) {
    const cause = hasFixedStep(source)
      ? 'use a longer step'
      : `the smallest cell that matters is ${brief(grid.widths[waves.tightestCell])} wide`;
    throw new InputError(
      `The run would take about ${brief(estimatedSteps, 2)} steps, past the limit of ${brief(LIMITS.steps)}; ${cause}.`,
    );
  }
  return { case: source, model, grid, initial, waves, estimatedSteps };
}
