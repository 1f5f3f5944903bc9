import type { Model } from '../case/model.ts';
import type { Scheme } from '../case/schema.ts';
import type { State } from '../equations/equation.ts';
import { InputError } from '../input-error.ts';
import { range } from '../lists.ts';
import { isUniform } from '../mesh/quality.ts';
import { grouped } from '../phrases.ts';
import type { Grid } from '../solver/grid.ts';
import { compileStage } from './compile.ts';
import {
  BLOCK_CELLS,
  GHOST_ROOM,
  SCRATCH_STRIDE,
  scratchLayout,
  strideFor,
  type ScratchLayout,
} from './layout.ts';
import type { LoopName } from './stage-loops.ts';
import {
  allocateMemory,
  DOUBLE_BYTES,
  MEMORY_LIMIT_BYTES,
  type Backend,
  type Routine,
} from './wasm.ts';

/** The address of cell 0 in a set of arrays that holds one state of the whole mesh. */
export type Register = number;

/** One forward Euler step of size `dt` from `input` to `output`, blended with earlier states. */
export interface StageTask {
  input: Register;
  output: Register;
  dt: number;
  blends: { register: Register; weight: number }[];
  globalSpeed: number;
}

/** The first inadmissible state of a stage lies among these cells, or on their faces. */
export interface StageFault {
  where: 'face' | 'cell';
  from: number;
  to: number;
}

/** The memory of one run, and the compiled loops that advance it by one stage. */
export class Kernel {
  readonly registers: Register[];
  readonly values: Float64Array;
  /** The distance in `values` between a cell's variables. */
  readonly stride: number;
  /** The fluxes through the left and the right end in the last stage. */
  readonly endFluxes: State[];
  /** How many cells the limiter has acted on, over all stages. */
  limitedCells = 0;

  private readonly cells: number;
  private readonly variables: number;
  private readonly run: Record<LoopName, Routine>;
  private readonly rowLength: number;
  private readonly layout: ScratchLayout;
  private readonly at: Record<'scratch' | 'widths' | 'inverseWidths' | 'medium' | 'table', number>;
  /** At each end, 0 for a variable that a wall holds back and 1 for one that may cross. */
  private readonly openings: number[][];

  constructor(model: Model, scheme: Scheme, grid: Grid, registers: number, backend: Backend) {
    const { equation } = model;
    this.cells = grid.cells;
    this.variables = equation.reflection.length;
    this.stride = strideFor(grid.cells);
    this.layout = scratchLayout(this.variables);
    this.endFluxes = [0, 1].map(() => equation.reflection.map(() => 0));
    this.openings = model.boundaries.map(({ kind }) =>
      equation.reflection.map((sign) => (kind === 'wall' && sign > 0 ? 0 : 1)),
    );

    const program = compileStage(
      { equation, scheme, uniform: isUniform(grid.faces), stride: this.stride },
      backend,
    );
    this.rowLength = program.rowLength;
    let used = Math.ceil(program.reserved / 8) * 8;
    const reserve = (doubles: number): number => (used += doubles) - doubles;
    const reserveArrays = (count: number): number => reserve(count * this.stride) + GHOST_ROOM;
    this.registers = range(registers).map(() => reserveArrays(this.variables));
    this.at = {
      scratch: reserve(this.layout.length),
      widths: reserveArrays(1),
      inverseWidths: reserveArrays(1),
      medium: reserveArrays(1),
      table: reserve(this.rowLength * (grid.cells + 4)),
    };
    if (used * DOUBLE_BYTES > MEMORY_LIMIT_BYTES) {
      throw new InputError(
        `this scheme's coefficients for ${grouped(grid.cells)} cells exceed the solver's 4 GB; use fewer cells or a lower order.`,
        'mesh',
      );
    }

    const memory = allocateMemory(used);
    this.values = new Float64Array(memory.buffer);
    this.run = program.link(memory);
    this.setMesh(grid);
  }

  /** Computes all that depends on the mesh alone. The table starts at the ghost cell −1. */
  setMesh({ cells, widths, medium, source }: Grid): void {
    const { values, at } = this;
    for (let i = -GHOST_ROOM; i < cells + GHOST_ROOM; i++) {
      const width = widths[i >= 0 && i < cells ? i : source(i)];
      values[at.widths + i] = width;
      values[at.inverseWidths + i] = 1 / width;
    }
    values.set(medium, at.medium);
    for (let from = 0; from < cells + 2; from += BLOCK_CELLS) {
      const count = Math.min(BLOCK_CELLS, cells + 2 - from);
      this.run.tabulate(count, at.widths + from - 1, at.table + from * this.rowLength);
    }
  }

  /** One variable of a register, without ghost cells. It is a view, not a copy. */
  column(register: Register, variable: number): Float64Array {
    const start = register + variable * this.stride;
    return this.values.subarray(start, start + this.cells);
  }

  read(register: Register, cell: number): State {
    return this.gather(register + cell, this.stride);
  }

  write(register: Register, cell: number, state: State): void {
    for (let k = 0; k < this.variables; k++)
      this.values[register + k * this.stride + cell] = state[k];
  }

  /** The two states at a face of the block that was reconstructed last, which starts at `from`. */
  faceStates(from: number, face: number): State[] {
    const [left, right] = this.layout.faces;
    return [right, left + 1].map((place) =>
      this.gather(this.at.scratch + place + face - from, SCRATCH_STRIDE),
    );
  }

  /** The largest wave speed, or as a `rate` the largest speed over the width of a cell beside it. */
  largest(measure: 'speed' | 'rate', register: Register): number {
    const { at, cells } = this;
    const routine = this.run[measure];
    let largest = 0;
    for (let from = 0; from < cells; from += BLOCK_CELLS) {
      const faces = Math.min(BLOCK_CELLS, cells - from) + 1;
      const pair = from + faces - 2;
      largest = Math.max(
        largest,
        routine(faces & ~1, register + from, at.medium + from, at.inverseWidths + from),
        routine(2, register + pair, at.medium + pair, at.inverseWidths + pair),
      );
    }
    return largest;
  }

  /** Runs one stage. The ghost cells of the input must be filled. */
  stage(task: StageTask): StageFault | undefined {
    for (let from = 0; from < this.cells;) {
      // A last block of one cell would be less than a pair, so the block before it takes that cell.
      const to = this.cells - from <= BLOCK_CELLS + 1 ? this.cells : from + BLOCK_CELLS;
      this.reconstruct(task, from, to);
      if (this.computeFluxes(task, from, to)) return { where: 'face', from, to };
      if (this.update(task, from, to)) return { where: 'cell', from, to };
      from = to;
    }
    return undefined;
  }

  private gather(start: number, stride: number): State {
    const state: State = [];
    for (let k = 0; k < this.variables; k++) state.push(this.values[start + k * stride]);
    return state;
  }

  /** Finds the face states of the block and of one more cell on each side. */
  private reconstruct({ input }: StageTask, from: number, to: number): void {
    const { run, at } = this;
    const count = to - from + 2;
    if (
      !(run.reconstruct(count, at.table + from * this.rowLength, input + from - 1, at.scratch) > 0)
    )
      return;
    run.limit(count, input + from - 1, at.scratch);
    const shortfalls = at.scratch + this.layout.shortfalls;
    for (let i = 1; i < count - 1; i++) if (this.values[shortfalls + i] > 0) this.limitedCells++;
  }

  /** With an odd count, here and in `update`, the last pair overlaps the one before it. */
  private computeFluxes({ globalSpeed }: StageTask, from: number, to: number): boolean {
    const { run, at } = this;
    const faces = to - from + 1;
    let faults = run.flux(faces & ~1, at.scratch, at.medium + from, globalSpeed);
    if (faces % 2) faults += run.flux(2, at.scratch + faces - 2, at.medium + to - 1, globalSpeed);
    if (from === 0) this.closeEnd(0, 0);
    if (to === this.cells) this.closeEnd(1, faces - 1);
    return faults > 0;
  }

  private closeEnd(end: number, face: number): void {
    for (let k = 0; k < this.variables; k++) {
      const place = this.at.scratch + this.layout.fluxes + k * SCRATCH_STRIDE + face;
      this.endFluxes[end][k] = this.values[place] *= this.openings[end][k];
    }
  }

  private update(task: StageTask, from: number, to: number): boolean {
    const count = to - from;
    let faults = this.updateCells(task, from, 0, count & ~1);
    if (count % 2) faults += this.updateCells(task, from, count - 2, 2);
    return faults > 0;
  }

  private updateCells(
    { input, output, dt, blends }: StageTask,
    from: number,
    skipped: number,
    count: number,
  ): number {
    const { run, at } = this;
    const i = from + skipped;
    const [scratch, inverseWidths] = [at.scratch + skipped, at.inverseWidths + i];
    const [a, b] = blends;
    if (!a) return run.update0(count, scratch, inverseWidths, input + i, output + i, dt);
    if (!b)
      return run.update1(
        count,
        scratch,
        inverseWidths,
        input + i,
        output + i,
        dt,
        a.register + i,
        a.weight,
      );
    return run.update2(
      count,
      scratch,
      inverseWidths,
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
