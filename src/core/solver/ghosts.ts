import type { State } from '../equations/common/equation.ts';
import type { Kernel } from '../kernel/kernel.ts';
import type { Register } from '../kernel/layout.ts';
import type { Edge, Grid } from '../problem/grid.ts';
import type { Model } from '../problem/model.ts';
import type { Integrator } from '../scheme/integrators.ts';

/** The moment within a time step for which ghost cells are wanted. */
export interface StageTime {
  /** The start of the step. */
  time: number;
  dt: number;
  /** The number of stages that are done. */
  stage: number;
}

/** Fills the ghost cells at one end of a register. */
export type GhostRule = (register: Register, when: StageTime) => void;

/** All that a rule for one end may need. */
export interface GhostContext {
  model: Model;
  grid: Grid;
  kernel: Kernel;
  edge: Edge;
  order: number;
  integrator: Integrator;
  /** How many ghost cells to fill: the first is reconstructed too, so one more than half a stencil. */
  count: number;
}

/** Periodic ghosts repeat the other end; a wall's mirror their own, with `signs`. */
export function copiedGhosts(
  { kernel, grid, edge, count }: GhostContext,
  signs: number[],
): GhostRule {
  const { values, stride } = kernel;
  const ghosts = Array.from({ length: count }, (_, depth) => edge.cell(depth + 1));
  const sources = ghosts.map(grid.source);
  return (register) => {
    for (let k = 0; k < signs.length; k++) {
      const start = register + k * stride;
      for (let g = 0; g < count; g++)
        values[start + ghosts[g]] = signs[k] * values[start + sources[g]];
    }
  };
}

export function constantGhosts({ kernel, edge, count }: GhostContext, state: State): GhostRule {
  return (register) => {
    for (let depth = 1; depth <= count; depth++) kernel.write(register, edge.cell(depth), state);
  };
}

export function isAdmissible({ law }: Model, state: State): boolean {
  return state.every(Number.isFinite) && law.positives(state).every((value) => value > 0);
}
