import { z } from 'zod';
import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import { doubles } from '../arithmetic/doubles.ts';
import { duals, type Dual } from '../arithmetic/duals.ts';
import { inField } from '../base/input-error.ts';
import { bind } from '../formula/evaluate.ts';
import { parseFormula, type Term } from '../formula/parse.ts';
import { fields, formulaIn } from '../validation/fields.ts';
import { defineEquation } from './common/definition.ts';
import type { ConservationLaw } from './common/equation.ts';
import { surveyFlux, type FluxSurvey } from './common/flux-survey.ts';
import { scalarLaw } from './common/scalar-law.ts';
import { scalarRiemann } from './common/scalar-riemann.ts';
import { ONE_VARIABLE, UNIT_STEP } from './common/variables.ts';

function withDerivative<T>(ops: Arithmetic<T>, flux: Term): (u: T) => Dual<T> {
  const evaluate = bind(duals(ops), flux);
  return (u) => evaluate([{ value: u, slope: ops.of(1) }]);
}

function typedLaw<T>(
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
export const scalar = defineEquation({
  ...ONE_VARIABLE,
  schema: fields({ type: z.literal('scalar'), flux: formulaIn('u') }),
  labels: { flux: 'Flux f(u)' },
  title: 'Scalar law',
  latex: 'u_t + f(u)_x = 0',
  example: { equation: { type: 'scalar', flux: 'u^3/3' }, states: UNIT_STEP },
  create({ flux }, data) {
    const term = parseFormula(flux, ['u']);
    const evaluate = withDerivative(doubles, term);
    const survey = inField('problem.equation.flux', () => surveyFlux(evaluate, data));
    return {
      key: JSON.stringify(['scalar', flux, survey]),
      law: (ops) => typedLaw(ops, term, survey),
      positives: [],
      reflection: [1],
      vanishing: [0],
      riemann: scalarRiemann(evaluate, (between) =>
        surveyFlux(evaluate, between).turns.map(({ u }) => u),
      ),
    };
  },
});
