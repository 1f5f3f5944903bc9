import type { State } from '../../equations/common/equation.ts';
import type { BoundaryCondition, BoundaryContext } from './condition.ts';
import { copier } from './copies.ts';

/** The ghosts hold the state that the wall's Riemann problem reaches, or else mirror the cells. */
function ghostFiller(context: BoundaryContext): BoundaryCondition['fillGhosts'] {
  const { model, kernel, edge, count } = context;
  const { reflection, wallState } = model.equation;
  const mirror = copier(context, reflection);
  if (!wallState) return mirror;
  return (register, when) => {
    const { values } = kernel;
    const state = wallState(values[register + edge.cell(0)], edge.end);
    if (Number.isNaN(state)) return mirror(register, when);
    for (let depth = 1; depth <= count; depth++) values[register + edge.cell(depth)] = state;
  };
}

/** What keeps its sign in the mirror cannot cross the wall. */
export function wall(context: BoundaryContext): BoundaryCondition {
  const { reflection } = context.model.equation;
  const stop = (flux: State): void => {
    for (let k = 0; k < flux.length; k++) if (reflection[k] > 0) flux[k] *= 0;
  };
  return {
    fillGhosts: ghostFiller(context),
    correctFlux: (_, flux) => stop(flux),
    correctDiffusion: stop,
  };
}
