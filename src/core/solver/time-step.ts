import { doubles } from '../arithmetic/doubles.ts';
import { extent } from '../base/lists.ts';
import type { Case } from '../case/schema.ts';
import type { State } from '../equations/common/equation.ts';
import { real } from '../formula/evaluate.ts';
import { edgeOf, type Grid } from '../problem/grid.ts';
import type { Model } from '../problem/model.ts';
import { largestSpeed } from '../scheme/fluxes.ts';
import { RUNGE_KUTTA } from '../scheme/integrators.ts';

/** Gives the largest wave speed, or as a `rate` the largest speed over the width of a cell beside it. */
export type WaveMeter = (measure: 'speed' | 'rate') => number;

/** The rate of the fastest state that will ever flow in, in the cell that it enters. */
function inflowRate({ law, boundaries }: Model, grid: Grid): number {
  const rates = boundaries.flatMap((boundary, end) => {
    if (boundary.kind !== 'inflow') return [];
    const { cell, face } = edgeOf(grid, end);
    const states = (boundary.constant ? boundary.history.slice(0, 2) : boundary.history).map(
      law.toConserved,
    );
    return states
      .slice(1)
      .map(
        (state, k) =>
          largestSpeed(doubles, law, states[k], state, grid.coefficient[face]) /
          grid.widths[cell(0)],
      );
  });
  return Math.max(0, ...rates);
}

/**
 * The size of the next time step, which is infinite where nothing moves. It also suits what is yet
 * to flow in; otherwise a domain at rest would take one long step past the start of its inflow.
 */
export function stepRule(
  { time, scheme }: Case,
  model: Model,
  grid: Grid,
): (largest: WaveMeter) => number {
  const cfl = real(time.cfl);
  const smallestWidth = extent(grid.widths).min;
  const longest = cfl / inflowRate(model, grid);
  switch (time.step) {
    case 'local':
      return (largest) => Math.min(longest, cfl / largest('rate'));
    case 'global':
      return (largest) => Math.min(longest, (cfl * smallestWidth) / largest('speed'));
    case 'accuracy': {
      const accurate = smallestWidth ** (scheme.order / RUNGE_KUTTA[time.integrator].order);
      return (largest) => Math.min(longest, accurate, cfl / largest('rate'));
    }
    default: {
      const fixed = real(time.step);
      return () => fixed;
    }
  }
}

export function hasFixedStep({ time }: Case): boolean {
  return time.step !== 'local' && time.step !== 'global' && time.step !== 'accuracy';
}

export interface WaveSurvey {
  speed: number;
  rate: number;
  /** The cell that sets the rate, and so the local time step. */
  tightestCell: number;
}

/** What the kernel's meter would read on these averages, and where. It needs no kernel. */
export function surveyWaves(
  { law }: Model,
  { cells, widths, coefficient, source }: Grid,
  stateOf: (cell: number) => State,
): WaveSurvey {
  const survey = { speed: 0, rate: 0, tightestCell: 0 };
  let [before, left] = [source(-1), stateOf(source(-1))];
  for (let face = 0; face <= cells; face++) {
    const after = face < cells ? face : source(face);
    const right = stateOf(after);
    const speed = largestSpeed(doubles, law, left, right, coefficient[face]);
    const narrower = widths[before] < widths[after] ? before : after;
    survey.speed = Math.max(survey.speed, speed);
    if (speed / widths[narrower] > survey.rate) {
      survey.rate = speed / widths[narrower];
      survey.tightestCell = narrower;
    }
    [before, left] = [after, right];
  }
  return survey;
}
