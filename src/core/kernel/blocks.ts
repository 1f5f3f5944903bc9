import type { Routine } from '../codegen/wasm.ts';
import type { State } from '../equations/common/equation.ts';
import {
  BLOCK_CELLS,
  SCRATCH_STRIDE,
  scratchLayout,
  type MemoryMap,
  type Register,
  type ScratchLayout,
} from './layout.ts';
import type { LoopName } from './stage-loops.ts';

/** One forward Euler step of size `dt` from `input` to `output`, blended with earlier states. */
export interface StageTask {
  kind: 'stage';
  input: Register;
  output: Register;
  dt: number;
  blends: { register: Register; weight: number }[];
  globalSpeed: number;
}

/** The largest wave speed, or as a `rate` the largest speed over the width of a cell beside it. */
export interface WaveTask {
  kind: 'speed' | 'rate';
  input: Register;
}

export type Task = StageTask | WaveTask;

/** What a stage gives for a block with an inadmissible state; otherwise it counts limited cells. */
export const FAULTS = { face: -1, cell: -2 } as const;

/** A last block of one cell would be less than a pair, so the block before it takes that cell. */
export function blockCount(cells: number): number {
  return Math.ceil((cells - 1) / BLOCK_CELLS);
}

/**
 * Runs the compiled loops on one block at a time, in its own scratch. A block's result depends on
 * nothing but the input, so any thread may take any block, in any order.
 */
export class BlockRunner {
  private readonly map: MemoryMap;
  private readonly values: Float64Array;
  private readonly loops: Record<LoopName, Routine>;
  private readonly scratch: number;
  private readonly layout: ScratchLayout;

  constructor(
    map: MemoryMap,
    values: Float64Array,
    loops: Record<LoopName, Routine>,
    thread: number,
  ) {
    this.map = map;
    this.values = values;
    this.loops = loops;
    this.scratch = map.scratches[thread];
    this.layout = scratchLayout(map.variables);
  }

  /** The block's first cell, and the one after its last. */
  extentOf(block: number): [number, number] {
    const { cells } = this.map;
    return [
      block * BLOCK_CELLS,
      block === blockCount(cells) - 1 ? cells : (block + 1) * BLOCK_CELLS,
    ];
  }

  run(task: Task, block: number): number {
    const [from, to] = this.extentOf(block);
    if (task.kind !== 'stage') return this.largest(task, from, to);
    const limited = this.reconstruct(task, from, to);
    if (this.computeFluxes(task, from, to) > 0) return FAULTS.face;
    const count = to - from;
    const faults =
      this.update(task, from, 0, count & ~1) + (count % 2 && this.update(task, from, count - 2, 2));
    return faults > 0 ? FAULTS.cell : limited;
  }

  /** The two states at a face, counted from the start of the block that was run last. */
  faceStates(face: number): State[] {
    const [left, right] = this.layout.faces;
    return [right, left + 1].map((place) =>
      Array.from(
        { length: this.map.variables },
        (_, k) => this.values[this.scratch + place + k * SCRATCH_STRIDE + face],
      ),
    );
  }

  /** The pairs of faces at the block's two ends bring in the ghost cells, and any odd cell. */
  private largest({ kind, input }: WaveTask, from: number, to: number): number {
    const { coefficient, inverseWidths } = this.map;
    const over = (loop: Routine, first: number, count: number): number =>
      loop(count, input + first, coefficient + first, inverseWidths + first);
    const [inner, edge] = [this.loops[kind === 'rate' ? 'innerRate' : kind], this.loops[kind]];
    return Math.max(
      over(edge, from, 2),
      over(inner, from, (to - from) & ~1),
      over(edge, to - 1, 2),
    );
  }

  /** Finds the face states of the block and of one more cell on each side. */
  private reconstruct({ input }: StageTask, from: number, to: number): number {
    const { loops, map, scratch } = this;
    const count = to - from + 2;
    if (
      !(loops.reconstruct(count, map.table + from * map.rowLength, input + from - 1, scratch) > 0)
    )
      return 0;
    loops.limit(count, input + from - 1, scratch);
    let limited = 0;
    for (let i = 1; i < count - 1; i++)
      if (this.values[scratch + this.layout.violations + i] > 0) limited++;
    return limited;
  }

  /** With an odd count, here and in the update, the last pair overlaps the one before it. */
  private computeFluxes({ globalSpeed }: StageTask, from: number, to: number): number {
    const { loops, map, scratch } = this;
    const faces = to - from + 1;
    let faults = loops.flux(faces & ~1, scratch, map.coefficient + from, globalSpeed);
    if (faces % 2)
      faults += loops.flux(2, scratch + faces - 2, map.coefficient + to - 1, globalSpeed);
    if (from === 0) this.closeEnd(0, 0);
    if (to === map.cells) this.closeEnd(1, faces - 1);
    return faults;
  }

  /** Stops what a wall holds back, and notes what crosses the boundary. */
  private closeEnd(end: number, face: number): void {
    const { values, map } = this;
    for (let k = 0; k < map.variables; k++) {
      const place = this.scratch + this.layout.fluxes + k * SCRATCH_STRIDE + face;
      values[map.endFluxes + end * map.variables + k] = values[place] *= map.openings[end][k];
    }
  }

  private update(
    { input, output, dt, blends }: StageTask,
    from: number,
    skipped: number,
    count: number,
  ): number {
    const { loops } = this;
    const i = from + skipped;
    const scratch = this.scratch + skipped;
    const widths = this.map.inverseWidths + i;
    if (blends.length === 0)
      return loops.update0(count, scratch, widths, input + i, output + i, dt);
    const [a, b] = blends;
    if (!b)
      return loops.update1(
        count,
        scratch,
        widths,
        input + i,
        output + i,
        dt,
        a.register + i,
        a.weight,
      );
    return loops.update2(
      count,
      scratch,
      widths,
      input + i,
      output + i,
      dt,
      a.register + i,
      a.weight,
      b.register + i,
      b.weight,
    );
  }
}
