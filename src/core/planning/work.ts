import { cellsOf } from '../case/cells.ts';
import type { Case } from '../case/schema.ts';
import { EQUATIONS } from '../equations/catalogue.ts';
import { RUNGE_KUTTA } from '../scheme/integrators.ts';

/** A measure to which a run's time is roughly proportional: values updated, at the price of order 5. */
export function workOf({ problem, mesh, scheme, time }: Case, steps: number): number {
  const variables = EQUATIONS[problem.equation.type].conserved.length;
  const stages = RUNGE_KUTTA[time.integrator].stages.length;
  return cellsOf({ problem, mesh }) * variables * stages * steps * (scheme.order / 5) ** 2;
}
