import type { Equation } from './equation.ts';
import { scalarLaws } from './scalar-law.ts';

/** u_t + (a(x)·u)_x = 0. */
export function advection(velocity: (x: number) => number): Equation {
  return {
    key: 'advection',
    laws: (ops) =>
      scalarLaws(
        ops,
        (u, a) => ops.mul(a, u),
        (_, a) => a,
      ),
    positives: [],
    reflection: [1],
    vanishing: [0],
    medium: velocity,
  };
}
