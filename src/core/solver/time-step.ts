import { doubles } from '../arithmetic/doubles.ts';
import type { Model } from '../case/model.ts';
import type { Case } from '../case/schema.ts';
import type { State } from '../equations/equation.ts';
import { real } from '../formula/evaluate.ts';
import { extent } from '../lists.ts';
import { largestSpeed } from './fluxes.ts';
import type { Grid } from './grid.ts';
import { RUNGE_KUTTA } from './integrators.ts';

/** Gives the largest wave speed, or as a `rate` the largest speed over the width of a cell beside it. */
export type WaveMeter = (measure: 'speed' | 'rate') => number;

/** The size of the next time step. It is infinite where nothing moves. */
export function stepRule({ time, scheme }: Case, { widths }: Grid): (largest: WaveMeter) => number {
  const cfl = real(time.cfl);
  const smallestWidth = extent(widths).min;
  switch (time.step) {
    case 'local':
      return (largest) => cfl / largest('rate');
    case 'global':
      return (largest) => (cfl * smallestWidth) / largest('speed');
    case 'accuracy': {
      const accurate = smallestWidth ** (scheme.order / RUNGE_KUTTA[time.integrator].order);
      return (largest) => Math.min(accurate, cfl / largest('rate'));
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
  { laws }: Model,
  { cells, widths, medium, source }: Grid,
  stateOf: (cell: number) => State,
): WaveSurvey {
  const survey = { speed: 0, rate: 0, tightestCell: 0 };
  let [before, left] = [source(-1), stateOf(source(-1))];
  for (let face = 0; face <= cells; face++) {
    const after = face < cells ? face : source(face);
    const right = stateOf(after);
    const speed = largestSpeed(doubles, laws, left, right, medium[face]);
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

/** The inflow may speed up by this much within a step before the step is shortened for it. */
const INFLOW_SLACK = 1.25;

/**
 * Shortens a step so that it also suits what is about to flow in. Without this, a domain at rest
 * would take one long step past the start of its inflow.
 */
export function inflowStepLimit(
  model: Model,
  grid: Grid,
  cfl: number,
): (time: number, dt: number) => number {
  const { laws, boundaries, endTime } = model;
  const rates = boundaries.flatMap((boundary, end) => {
    if (boundary.kind !== 'inflow' || boundary.constant) return [];
    const states = boundary.history.map(laws.toConserved);
    const [width, medium] = [grid.widths[end * (grid.cells - 1)], grid.medium[end * grid.cells]];
    return [
      states
        .slice(1)
        .map((state, k) => largestSpeed(doubles, laws, states[k], state, medium) / width),
    ];
  });

  return (time, dt) => {
    for (const sampled of rates) {
      const interval = endTime / sampled.length;
      for (
        let k = Math.floor(time / interval);
        k < sampled.length && k * interval < time + dt;
        k++
      ) {
        dt = Math.min(dt, Math.max(k * interval - time, (INFLOW_SLACK * cfl) / sampled[k]));
      }
    }
    return dt;
  };
}
