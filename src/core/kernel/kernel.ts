import { InputError } from '../base/input-error.ts';
import { grouped } from '../base/phrases.ts';
import { DOUBLE_BYTES } from '../codegen/loop.ts';
import {
  allocateMemory,
  MEMORY_LIMIT_BYTES,
  webAssembly,
  type Backend,
  type Routine,
} from '../codegen/wasm.ts';
import type { State } from '../equations/common/equation.ts';
import { isUniform } from '../mesh/quality.ts';
import type { Grid } from '../problem/grid.ts';
import type { Model } from '../problem/model.ts';
import type { Scheme } from '../scheme/options.ts';
import { BlockScheduler, type Helpers } from './block-scheduler.ts';
import {
  blockCount,
  BlockRunner,
  FAULTS,
  type StageTask,
  type Task,
  type WaveTask,
} from './blocks.ts';
import { compileStage } from './compile.ts';
import {
  BLOCK_CELLS,
  GHOST_ROOM,
  mapMemory,
  strideFor,
  type MemoryMap,
  type Register,
} from './layout.ts';

/** How a run is executed. Helpers change its speed, and not one bit of its result. */
export interface Execution {
  backend?: Backend;
  helpers?: Helpers;
}

/** The first inadmissible state of a stage lies among these cells, or on their faces. */
export interface StageFault {
  where: 'face' | 'cell';
  from: number;
  to: number;
}

/**
 * Processors are slow on numbers below 1e-308, which the squares in a decaying tail soon reach. So
 * values below about 1e-100 of the data's magnitude become zero. The magnitude is rounded to a
 * power of 1e20, so that most problems share their kernels.
 */
function flushFor({ magnitude }: Model): number {
  return 1e-84 * 1e20 ** Math.round(Math.log10(magnitude) / 20);
}

/** The memory of one run, and the compiled loops that advance it by one stage. */
export class Kernel {
  readonly map: MemoryMap;
  readonly values: Float64Array;
  /** The distance in `values` between a cell's variables. */
  readonly stride: number;
  /** How many cells the limiter has acted on, over all stages. */
  limitedCells = 0;

  private readonly tabulate: Routine;
  private readonly runner: BlockRunner;
  private readonly board: BlockScheduler | undefined;
  private readonly results: Float64Array;

  constructor(model: Model, scheme: Scheme, grid: Grid, registers: number, execution: Execution) {
    const { backend = webAssembly, helpers = [] } = execution;
    const { equation } = model;
    const { cells } = grid;
    const shared = helpers.length > 0;
    this.stride = strideFor(cells);
    const program = compileStage(
      {
        equation,
        scheme,
        uniform: isUniform(grid.faces),
        stride: this.stride,
        flush: flushFor(model),
        shared,
      },
      backend,
    );

    const openings = model.boundaries.map(({ kind }) =>
      equation.reflection.map((sign) => (kind === 'wall' && sign > 0 ? 0 : 1)),
    );
    const needs = {
      cells,
      variables: equation.reflection.length,
      rowLength: program.rowLength,
      openings,
    };
    const map = (this.map = mapMemory(needs, program.reserved, registers, helpers.length + 1));
    if (map.length * DOUBLE_BYTES > MEMORY_LIMIT_BYTES) {
      throw new InputError(
        `this scheme's coefficients for ${grouped(cells)} cells exceed the solver's 4 GB; use fewer cells or a lower order.`,
        'mesh',
      );
    }
    const memory = allocateMemory(map.length, shared);
    const loops = program.link(memory);
    this.values = new Float64Array(memory.buffer);
    this.tabulate = loops.tabulate;
    this.runner = new BlockRunner(map, this.values, loops, 0);

    const { module } = program;
    if (shared && module) {
      const board = BlockScheduler.allocate(map);
      this.board = new BlockScheduler(board, map, this.runner);
      helpers.forEach((assign, k) => assign({ module, memory, map, board, thread: k + 1 }));
    }
    this.results = this.board?.results ?? new Float64Array(blockCount(cells));
    this.setMesh(grid);
  }

  /** Computes all that depends on the mesh alone. */
  setMesh({ cells, widths, coefficient, source }: Grid): void {
    const { values, map } = this;
    for (let i = -GHOST_ROOM; i < cells + GHOST_ROOM; i++) {
      const width = widths[i >= 0 && i < cells ? i : source(i)];
      values[map.widths + i] = width;
      values[map.inverseWidths + i] = 1 / width;
    }
    values.set(coefficient, map.coefficient);
    for (let from = 0; from < cells + 2; from += BLOCK_CELLS) {
      this.tabulate(
        Math.min(BLOCK_CELLS, cells + 2 - from),
        map.widths + from - 1,
        map.table + from * map.rowLength,
      );
    }
  }

  /** One variable of a register, without ghost cells. It is a view, not a copy. */
  column(register: Register, variable: number): Float64Array {
    const start = register + variable * this.stride;
    return this.values.subarray(start, start + this.map.cells);
  }

  read(register: Register, cell: number): State {
    const state: State = [];
    for (let k = 0; k < this.map.variables; k++)
      state.push(this.values[register + k * this.stride + cell]);
    return state;
  }

  write(register: Register, cell: number, state: State): void {
    for (let k = 0; k < this.map.variables; k++)
      this.values[register + k * this.stride + cell] = state[k];
  }

  /** The flux of a variable in through the left end, less that out through the right, in the last stage. */
  netInflow(variable: number): number {
    const { endFluxes, variables } = this.map;
    return this.values[endFluxes + variable] - this.values[endFluxes + variables + variable];
  }

  /** The two states at a face of the block in which the last stage failed. */
  faceStates({ from }: StageFault, face: number): State[] {
    return this.runner.faceStates(face - from);
  }

  largest(task: WaveTask): number {
    let largest = 0;
    for (const result of this.runBlocks(task)) largest = Math.max(largest, result);
    return largest;
  }

  /** Runs one stage. The ghost cells of the input must be filled. */
  stage(task: StageTask): StageFault | undefined {
    const results = this.runBlocks(task);
    for (let block = 0; block < results.length; block++) {
      if (results[block] < 0) {
        // Running the block again brings its face states back into this thread's scratch.
        const where = this.runner.run(task, block) === FAULTS.face ? 'face' : 'cell';
        const [from, to] = this.runner.extentOf(block);
        return { where, from, to };
      }
      this.limitedCells += results[block];
    }
    return undefined;
  }

  private runBlocks(task: Task): Float64Array {
    const { results } = this;
    if (this.board) this.board.lead(task);
    else
      for (let block = 0; block < results.length; block++)
        results[block] = this.runner.run(task, block);
    return results;
  }
}
