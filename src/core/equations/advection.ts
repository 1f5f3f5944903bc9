import type { Equation } from './equation.ts';
import { scalarLaw } from './scalar-law.ts';

/** u_t + (a(x)·u)_x = 0. */
export function advection(velocity: (x: number) => number): Equation {
  return {
    key: 'advection',
    law: (ops) =>
      scalarLaw(
        ops,
        (u, a) => ops.mul(a, u),
        (_, a) => a,
      ),
    positives: [],
    reflection: [1],
    vanishing: [0],
    coefficient: velocity,
  };
}
