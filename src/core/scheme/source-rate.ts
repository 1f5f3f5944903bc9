import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import type { Equation, State } from '../equations/common/equation.ts';
import { stiffness } from './balance-terms.ts';
import { largestSpeed } from './fluxes.ts';

/** Water that is thinner than this many dry depths is a film to a sink. */
export const DRYING = 1e11;

export interface SourceCell<T> {
  average: State<T>;
  /** The positions of its points. */
  places: T[];
  /** The equation's coefficient at its two faces. */
  coefficients: T[];
  inverseWidth: T;
}

/** A sink dries no more than the depth, or than a film's, in a step; it is cut off at an empty cell, which no step may skip. */
function dryingRate<T>(
  ops: Arithmetic<T>,
  { water, source }: Equation,
  [x, t]: T[],
  average: State<T>,
): T {
  const { of, div, neg, max, ifLess } = ops;
  if (!water || !source) return of(0);
  const sink = max(neg(source.rates(ops, x, t, average)[0]), 0);
  return ifLess(water.dryDepth, average[0], div(sink, max(average[0], DRYING * water.dryDepth)), 0);
}

/**
 * s/Δx + σ for a cell with a source, where σ is the source's stiffness. The wave speed s also
 * covers the states that the source leads to within `horizon`. Otherwise rain on a dry bed, or a
 * force on a fluid without waves, would be given one endless step.
 */
export function sourceRate<T>(
  ops: Arithmetic<T>,
  equation: Equation,
  { average, places, coefficients, inverseWidth }: SourceCell<T>,
  time: T,
  horizon: T,
): T {
  const { add, sub, mul, div, max, ifLess } = ops;
  const law = equation.law(ops);
  const now = [places[places.length >> 1], time];
  const samples = [now, ...places.map((x) => [x, add(time, horizon)])];
  const sigma = stiffness(ops, equation, samples, average);

  // A flux that varies with x changes even a constant state.
  const [entering, leaving] = coefficients.map((coefficient) => law.flux(average, coefficient));
  const duration = div(horizon, add(1, mul(horizon, sigma)));
  const reached = samples.map(([x, t]) => {
    const rates = equation.source?.rates(ops, x, t, average);
    return average.map((u, k) => {
      const squeeze = equation.coefficient ? mul(inverseWidth, sub(entering[k], leaving[k])) : 0;
      return add(u, mul(duration, add(rates?.[k] ?? 0, squeeze)));
    });
  });
  const faces = equation.coefficient ? coefficients : coefficients.slice(0, 1);
  const speeds = [average, ...reached]
    .flatMap((state) =>
      faces.map((coefficient) => largestSpeed(ops, law, state, state, coefficient)),
    )
    .map((speed) => ifLess(speed, Infinity, speed, 0));
  return add(mul(max(...speeds), inverseWidth), sigma, dryingRate(ops, equation, now, average));
}
