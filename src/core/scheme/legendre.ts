import { range } from '../base/lists.ts';
import { eulerStep, integrator, type Integrator } from './integrators.ts';

/**
 * The Runge–Kutta–Legendre method of order 2 (Meyer, Balsara and Aslam). With s stages it is stable
 * up to Δt·λ = (s² + s − 2)/2 on the negative axis, so a step grows with the square of its cost.
 *
 * Its polynomial is 1 − b + b·Pₛ(1 + w·z). Here the stages follow Legendre's recurrence itself, and the
 * last blends in the start; so each is a forward Euler step with blends, like those of the other methods.
 * The whole equation takes these steps, unsplit, so its steady states stay as they are.
 */

export const MAX_STAGES = 100;

export const stabilityLimit = (stages: number): number => (stages * stages + stages - 2) / 2;

/** The fewest stages that are stable at this Δt·λ. */
export function stagesFor(stiffness: number): number {
  return Math.max(3, Math.ceil((Math.sqrt(9 + 8 * stiffness) - 1) / 2));
}

const known = new Map<number, Integrator>();

function create(s: number): Integrator {
  const w = 2 / stabilityLimit(s);
  const b = stabilityLimit(s) / (s * (s + 1));
  const stages = range(s).map((k) => {
    if (k === 0) return eulerStep(w);
    const back = -k / (k + 1);
    return k < s - 1 ? eulerStep(w, [k - 1, back]) : eulerStep(w, [k - 1, b * back], [0, 1 - b]);
  });
  const method = integrator(2, 1, [...stages, eulerStep(w)]);
  return { ...method, tableau: method.tableau.slice(0, -1) };
}

/** The result is state s, the tableau's last. One more Euler step from there serves to estimate the error. */
export function legendre(stages: number): Integrator {
  if (!known.has(stages)) known.set(stages, create(stages));
  return known.get(stages) as Integrator;
}
