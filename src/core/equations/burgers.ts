import type { Equation } from './equation.ts';
import { scalarLaw } from './scalar-law.ts';

/** u_t + (u²/2)_x = 0. Since u is a velocity, a wall reverses it. */
export function burgers(): Equation {
  return {
    key: 'burgers',
    law: (ops) =>
      scalarLaw(
        ops,
        (u) => ops.mul(0.5, u, u),
        (u) => u,
      ),
    positives: [],
    reflection: [-1],
    hasOwnSpeeds: true,
    vanishing: [0],
  };
}
