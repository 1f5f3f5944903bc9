import type { Register } from '../../kernel/layout.ts';
import type { BoundaryContext } from './condition.ts';

const STILL = 1e-11;

/** Whether water is at rest but for rounding errors, which ghosts over an uneven bed could make grow. */
export const isStill = (gravity: number, h: number, q: number): boolean =>
  q * q < STILL ** 2 * gravity * h * h * h;

/**
 * An outflow over a bed continues the level, not the depth. Friction tilts the level of a stream, and a
 * level outside would dam it. So depths are taken above a line through the last cell's bed that falls
 * outward at the friction slope n²v²/h^(4/3), but no faster than the ghosts' bed.
 */
export class OutflowLevels {
  private readonly context: BoundaryContext;
  private slope = 0;
  private isStill = false;

  constructor(context: BoundaryContext) {
    this.context = context;
  }

  /** Hands the last `cells` to `set`, from the input `first` on. Beside a shore, all are copies of the last. */
  flatten(
    register: Register,
    cells: number,
    set: (input: number, value: number) => void,
    first: number,
  ): void {
    const { model, kernel, edge } = this.context;
    const { values, map } = kernel;
    const { manning = 0, water } = model.equation;
    const dryDepth = water?.dryDepth ?? 0;
    let isShore = false;
    for (let j = 0; j < cells; j++) isShore ||= values[register + edge.cell(-j)] <= dryDepth;

    this.slope = 0;
    const h = values[register + edge.cell(0)];
    const q = edge.outward * values[register + map.stride + edge.cell(0)];
    this.isStill = isStill(water?.gravity ?? 0, h, q);
    if (manning > 0 && q > 0 && h > dryDepth) {
      const fall = -this.rise(1) / edge.grid.widths[edge.cell(0)];
      this.slope = Math.min(fall, ((manning * q) / h) ** 2 / (h * Math.cbrt(h)));
    }
    for (let j = 0; j < cells; j++) {
      const depth = isShore || this.isStill ? 0 : -j;
      set(first + 2 * j, values[register + edge.cell(depth)] + this.rise(depth));
      set(first + 2 * j + 1, values[register + map.stride + edge.cell(depth)]);
    }
  }

  /** Turns the ghosts' depths above that line into their own. Beside still water, they are at rest. */
  restore(register: Register): void {
    const { kernel, edge, count } = this.context;
    for (let depth = 1; depth <= count; depth++) {
      kernel.values[register + edge.cell(depth)] -= this.rise(depth);
      if (this.isStill) kernel.values[register + kernel.map.stride + edge.cell(depth)] = 0;
    }
  }

  /** How far the bed lies above the line, `depth` cells beyond the last. */
  private rise(depth: number): number {
    const { kernel, edge } = this.context;
    const rise = kernel.meanBed(edge.cell(depth)) - kernel.meanBed(edge.cell(0));
    if (this.slope === 0) return rise;
    // A ghost lies as far outside as the cell that it mirrors lies inside.
    const outside = depth > 0 ? this.inset(depth - 1) : -this.inset(-depth);
    return rise + this.slope * (this.inset(0) + outside);
  }

  /** The distance from the boundary to the centre of the cell that lies j cells inside the last. */
  private inset(j: number): number {
    const { edge } = this.context;
    const { faces, widths } = edge.grid;
    const cell = edge.cell(-j);
    return Math.abs(faces[cell] + widths[cell] / 2 - faces[edge.face]);
  }
}
