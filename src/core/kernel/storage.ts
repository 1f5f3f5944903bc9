import { InputError } from '../base/input-error.ts';
import { grouped } from '../base/phrases.ts';
import { BackendRefusal, type Backend, type Memory, type Routine } from '../codegen/backend.ts';
import { defaultBackend } from '../codegen/default-backend.ts';
import { webAssembly } from '../codegen/wasm.ts';
import type { Model } from '../problem/model.ts';
import type { Scheme } from '../scheme/options.ts';
import { balanceLayout } from './balance-layout.ts';
import { BlockScheduler, type Helpers } from './block-scheduler.ts';
import { BlockRunner } from './blocks.ts';
import { compileStage } from './compile.ts';
import { mapMemory, strideFor, type MemoryMap } from './layout.ts';
import type { LoopName } from './stage-loops.ts';

/** How a run is executed. It changes its speed, and not one bit of its result. */
export interface Execution {
  backend?: Backend;
  helpers?: Helpers;
}

/** What is fixed for a whole run. */
export interface KernelSettings {
  model: Model;
  scheme: Scheme;
  /** How many states of the whole mesh are held at once. */
  registers: number;
  floored?: boolean;
  execution: Execution;
}

/** A memory with room for so many cells, and the loops that are linked to it. */
export interface KernelStorage {
  backend: Backend;
  memory: Memory;
  map: MemoryMap;
  values: Float64Array;
  loops: Record<LoopName, Routine>;
  /** Whether the loops were compiled for equal widths. */
  uniform: boolean;
  runner: BlockRunner;
  /** Absent on one thread. */
  scheduler: BlockScheduler | undefined;
}

/**
 * Processors are slow on numbers below 1e-308, which the squares in a decaying tail soon reach. So
 * values below about 1e-100 of the data's magnitude become zero. The magnitude is rounded to a
 * power of 1e20, so that most problems share their kernels.
 */
function flushFor({ magnitude }: Model): number {
  return 1e-84 * 1e20 ** Math.round(Math.log10(magnitude) / 20);
}

function storageOn(
  backend: Backend,
  { model, scheme, registers, floored, execution }: KernelSettings,
  capacity: number,
  uniform: boolean,
): KernelStorage {
  const { helpers = [] } = execution;
  const { equation } = model;
  const shared = helpers.length > 0;
  const { program, rowLength } = compileStage(
    {
      equation,
      scheme,
      uniform,
      stride: strideFor(capacity),
      flush: flushFor(model),
      floored,
      lanes: backend.lanes,
      shared,
    },
    backend,
  );

  const balance = balanceLayout(equation, scheme.order);
  const slopeWeights = equation.diffusion && scheme.order;
  const needs = {
    capacity,
    variables: equation.reflection.length,
    rowLength,
    balance,
    slopeWeights,
  };
  const map = mapMemory(needs, program.reserved, registers, helpers.length + 1);
  if (map.length > backend.maxDoubles) {
    throw new InputError(
      `this scheme's coefficients for ${grouped(capacity)} cells exceed the solver's 4 GB; use fewer cells or a lower order.`,
      'mesh',
    );
  }
  const memory = backend.allocate(map.length, shared);
  const values = new Float64Array(memory.buffer);
  const loops = backend.link(program, memory);
  const runner = new BlockRunner(map, values, loops, 0);
  if (!shared)
    return { backend, memory, map, values, loops, uniform, runner, scheduler: undefined };

  const queue = BlockScheduler.allocate(map);
  helpers.forEach((assign, k) =>
    assign({ backend: backend.name, program, memory, map, queue, thread: k + 1 }),
  );
  const scheduler = new BlockScheduler(queue, map, runner);
  return { backend, memory, map, values, loops, uniform, runner, scheduler };
}

export function createStorage(
  settings: KernelSettings,
  capacity: number,
  uniform: boolean,
): KernelStorage {
  try {
    return storageOn(settings.execution.backend ?? defaultBackend(), settings, capacity, uniform);
  } catch (error) {
    if (!(error instanceof BackendRefusal)) throw error;
    return storageOn(webAssembly, settings, capacity, uniform);
  }
}
