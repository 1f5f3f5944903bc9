import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import { doubles } from '../arithmetic/doubles.ts';
import { duals, type Dual } from '../arithmetic/duals.ts';
import { bind, type Formula } from '../formula/evaluate.ts';
import { parseFormula, type Term } from '../formula/parse.ts';
import type { ConservationLaw, DataRange, Equation } from './equation.ts';
import { surveyFlux, type FluxSurvey } from './flux-survey.ts';
import { scalarLaw } from './scalar-law.ts';

function withDerivative<T>(ops: Arithmetic<T>, flux: Term): (u: T) => Dual<T> {
  const evaluate = bind(duals(ops), flux);
  return (u) => evaluate([{ value: u, slope: ops.of(1) }]);
}

function law<T>(
  ops: Arithmetic<T>,
  term: Term,
  { defined, turns }: FluxSurvey,
): ConservationLaw<T> {
  const { min, max, ifLess } = ops;
  const evaluate = withDerivative(ops, term);

  // A slight overshoot must not leave the flux's domain, as it would for u^1.5 below 0.
  const fluxAt = (u: T): Dual<T> => {
    const above = defined.min > -Infinity ? max(u, defined.min) : u;
    return evaluate(defined.max < Infinity ? min(above, defined.max) : above);
  };
  const monotone = scalarLaw(
    ops,
    (u) => fluxAt(u).value,
    (u) => fluxAt(u).slope,
  );

  return {
    ...monotone,
    // The extremes of f′ between two states lie at those states, or where f′ turns.
    waveSpeeds: (left, right, coefficient) => {
      const [slowest, fastest] = monotone.waveSpeeds(left, right, coefficient);
      const [low, high] = [min(left[0], right[0]), max(left[0], right[0])];
      const between = turns.map(({ u, speed }) =>
        ifLess(low, u, ifLess(u, high, speed, slowest), slowest),
      );
      return [min(slowest, ...between), max(fastest, ...between)];
    },
  };
}

/** u_t + f(u)_x = 0 with the user's f, which need not be convex. */
export function scalar(flux: Formula, data: DataRange): Equation {
  const term = parseFormula(flux, ['u']);
  const survey = surveyFlux(withDerivative(doubles, term), data);
  return {
    key: JSON.stringify(['scalar', flux, survey]),
    law: (ops) => law(ops, term, survey),
    positives: [],
    reflection: [1],
    vanishing: [0],
  };
}
