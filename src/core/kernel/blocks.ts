import { range } from '../base/lists.ts';
import type { Routine } from '../codegen/backend.ts';
import type { State } from '../equations/common/equation.ts';
import { BalanceRunner } from './balance-blocks.ts';
import type { MemoryMap } from './layout.ts';
import { BLOCK_CELLS, SCRATCH_STRIDE, scratchLayout, type ScratchLayout } from './scratch.ts';
import type { LoopName } from './stage-loops.ts';
import type { StageTask, Task, WaveTask } from './tasks.ts';

/**
 * Has the last word on the flux through an end of the mesh: 0 on the left, and 1 on the right.
 * `inner` is the state just inside that face, and `flux` the numerical flux, to be changed in place.
 * `diffusive` is what diffusion would add to that; it is empty where there is none.
 */
export type BoundaryFlux = (end: number, inner: State, flux: State, diffusive: State) => void;

/** What a stage gives for a block with an inadmissible state; otherwise it counts limited cells. */
export const FAULTS = { face: -1, cell: -2 } as const;

export function blockCount(cells: number): number {
  return Math.ceil(cells / BLOCK_CELLS);
}

/**
 * Runs the compiled loops on one block at a time, in its own scratch. A block's result depends on
 * nothing but the input, so the blocks may be taken in any order, and the inner ones by any thread.
 */
export class BlockRunner {
  /** The cells of the present mesh. */
  cells = 0;
  /** Needed by the runner that takes the first and the last block. */
  boundaryFlux: BoundaryFlux | undefined;

  private readonly map: MemoryMap;
  private readonly values: Float64Array;
  private readonly loops: Record<LoopName, Routine>;
  private readonly scratch: number;
  private readonly layout: ScratchLayout;
  private readonly balance: BalanceRunner | undefined;
  private readonly inner: State;
  private readonly flux: State;
  private readonly diffusive: State;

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
    this.balance = map.balance && new BalanceRunner(map, map.balance, loops, this.scratch);
    this.inner = range(map.variables).map(() => NaN);
    this.flux = range(map.variables).map(() => NaN);
    this.diffusive = map.slopeWeights ? [...this.flux] : [];
  }

  run(task: Task, block: number): number {
    const from = block * BLOCK_CELLS;
    const count = Math.min(BLOCK_CELLS, this.cells - from);
    if (task.kind === 'source') return this.balance?.sourceRate(task, from, count) ?? 0;
    if (task.kind !== 'stage') return this.largest(task, from, count);
    const limited = this.reconstruct(task, from, count);
    if (this.computeFluxes(task, from, count) > 0) return FAULTS.face;
    const faults = this.balance
      ? this.balance.update(task, from, count)
      : this.update(task, from, count);
    return faults > 0 ? FAULTS.cell : limited;
  }

  /** The two states at a face, counted from the start of the block that was run last. */
  faceStates(face: number): State[] {
    const [left, right] = this.layout.faces;
    return [right, left + 1].map((place) =>
      range(this.map.variables).map(
        (k) => this.values[this.scratch + place + k * SCRATCH_STRIDE + face],
      ),
    );
  }

  /** The faces at the mesh's two ends bring in the ghost cells. */
  private largest({ kind, input }: WaveTask, from: number, count: number): number {
    const { coefficient, inverseWidths, positions } = this.map;
    if (kind === 'diffusion') {
      const first = Math.max(from, 1);
      return this.loops.diffusionRate(
        from + count - first,
        input + first,
        positions + first,
        inverseWidths + first,
      );
    }
    const inner = kind === 'rate' ? this.loops.innerRate : this.loops.speed;
    const edge = kind === 'rate' ? this.loops.rate : this.loops.speed;
    const to = from + count;
    return Math.max(
      from === 0 ? edge(1, input, coefficient, inverseWidths) : 0,
      inner(count, input + from, coefficient + from, inverseWidths + from),
      to === this.cells ? edge(1, input + to, coefficient + to, inverseWidths + to) : 0,
    );
  }

  /** Finds the face states of the block and of one more cell on each side, and limits them. */
  private reconstruct({ input }: StageTask, from: number, count: number): number {
    const { loops, map, scratch } = this;
    const table = map.table + from * map.rowLength;
    if (!(loops.reconstruct(count + 2, table, input + from - 1, scratch) > 0)) return 0;
    loops.limit(count + 2, input + from - 1, scratch, map.widths + from - 1);
    let limited = 0;
    for (let i = 1; i <= count; i++)
      if (this.values[scratch + this.layout.violations + i] > 0) limited++;
    return limited;
  }

  private computeFluxes({ input, globalSpeed }: StageTask, from: number, count: number): number {
    const faults = this.loops.flux(
      count + 1,
      this.scratch,
      this.map.coefficient + from,
      globalSpeed,
    );
    const { slopeWeights, slopes, positions } = this.map;
    if (slopeWeights)
      this.loops.diffuse(
        count + 1,
        slopes + from * slopeWeights,
        input + from,
        this.scratch,
        positions + from,
      );
    if (from === 0) this.closeEnd(0, 0);
    if (from + count === this.cells) this.closeEnd(1, count);
    return faults;
  }

  private closeEnd(end: number, face: number): void {
    const { values, layout, inner, flux, diffusive } = this;
    const innerAt = this.scratch + layout.faces[end] + face + 1 - end;
    const fluxAt = this.scratch + layout.fluxes + face;
    for (let k = 0; k < flux.length; k++) {
      inner[k] = values[innerAt + k * SCRATCH_STRIDE];
      flux[k] = values[fluxAt + k * SCRATCH_STRIDE];
    }
    for (let k = 0; k < diffusive.length; k++) {
      diffusive[k] = values[this.scratch + layout.diffusive + face + k * SCRATCH_STRIDE];
      flux[k] -= diffusive[k];
    }
    this.boundaryFlux?.(end, inner, flux, diffusive);
    for (let k = 0; k < flux.length; k++) values[fluxAt + k * SCRATCH_STRIDE] = flux[k];
  }

  private update({ input, output, dt, blends }: StageTask, from: number, count: number): number {
    const { loops, scratch } = this;
    const widths = this.map.inverseWidths + from;
    const [a, b] = [blends[0], blends[1]];
    if (!a) return loops.update0(count, scratch, widths, input + from, output + from, dt);
    if (!b)
      return loops.update1(
        count,
        scratch,
        widths,
        input + from,
        output + from,
        dt,
        a.register + from,
        a.weight,
      );
    return loops.update2(
      count,
      scratch,
      widths,
      input + from,
      output + from,
      dt,
      a.register + from,
      a.weight,
      b.register + from,
      b.weight,
    );
  }
}
