import { BLOCK_CELLS } from '../../kernel/scratch.ts';
import type { BoundaryCondition, BoundaryContext } from './condition.ts';
import { isStill } from './outflow-levels.ts';

/** No more flows out than this many times the depth at the cell's face could carry. */
const SPARE = 2;

/**
 * A boundary that sets its own flux, over a bed. Near a shore the limiter moves the bed under a cell's
 * face. The boundary is shown the water as its level would stand over the true bed, so that a lake stays
 * at rest; and the flux out is cut to the water that is really there.
 */
export function overBed(
  { model, kernel, edge, count }: BoundaryContext,
  condition: BoundaryCondition,
): BoundaryCondition {
  const layout = kernel.map.balance;
  const { water } = model.equation;
  const beds = layout?.geometry.bed?.points;
  if (!layout || !beds || !water) return condition;
  const point = edge.end * (beds.length - 1);
  return {
    ...condition,
    fillGhosts(register, when) {
      condition.fillGhosts(register, when);
      if (model.boundaries[edge.end].kind !== 'open') return;
      // Beside still water the ghosts are level copies, not continued slopes.
      const { values, map } = kernel;
      const last = register + edge.cell(0);
      if (!isStill(water.gravity, values[last], values[last + map.stride])) return;
      for (let depth = 1; depth <= count; depth++) {
        const ghost = register + edge.cell(depth);
        values[ghost] =
          values[last] + (kernel.meanBed(edge.cell(0)) - kernel.meanBed(edge.cell(depth)));
        values[ghost + map.stride] = values[last + map.stride];
      }
    },
    correctFlux(inner, flux) {
      const { values, map, cells } = kernel;
      // The ends are the first thread's, whose scratch holds the block with one cell before it.
      const cell = map.scratches[0] + 1 + edge.end * ((cells - 1) % BLOCK_CELLS);
      const h = inner[0];
      const depth = Math.max(
        0,
        values[cell + layout.points[point][2]] - kernel.figure(beds[point], edge.cell(0)),
      );
      inner[0] = depth;
      inner[1] = h > water.dryDepth ? (inner[1] / h) * depth : 0;
      condition.correctFlux?.(inner, flux);

      const isDrained = edge.outward * flux[0] > 0 && depth > SPARE * h;
      const share = isDrained ? (SPARE * Math.max(h, 0)) / depth : 1;
      flux[0] *= share;
      flux[1] *= share;
      values[cell + layout.pressures[edge.end]] = share * (water.gravity / 2) * depth * depth;
    },
  };
}
