import { edgeOf } from '../problem/grid.ts';
import { constantGhosts, copiedGhosts, type GhostContext, type GhostRule } from './ghosts.ts';
import { inflowGhosts } from './inflow.ts';
import { outflowGhosts } from './outflow.ts';

function ruleFor(context: GhostContext): GhostRule {
  const { equation, boundaries, law } = context.model;
  const boundary = boundaries[context.edge.end];
  switch (boundary.kind) {
    case 'periodic':
      return copiedGhosts(
        context,
        equation.reflection.map(() => 1),
      );
    case 'wall':
      return copiedGhosts(context, equation.reflection);
    case 'outflow':
      return outflowGhosts(context);
    case 'inflow':
      return boundary.constant
        ? constantGhosts(context, law.toConserved(boundary.constant))
        : inflowGhosts(context, boundary);
  }
}

/** The rule that fills the ghost cells at both ends. */
export function boundaryConditions(context: Omit<GhostContext, 'edge' | 'count'>): GhostRule {
  const count = (context.order + 1) / 2;
  const [left, right] = [0, 1].map((end) =>
    ruleFor({ ...context, count, edge: edgeOf(context.grid, end) }),
  );
  return (register, when) => {
    left(register, when);
    right(register, when);
  };
}
