import type { Backend, Program } from '../codegen/backend.ts';
import { cached } from '../codegen/cache.ts';
import type { Loop } from '../codegen/loop.ts';
import { programFor } from '../codegen/reuse.ts';
import { BLOCK_CELLS } from './scratch.ts';
import type { KernelSpec } from './spec.ts';
import { stageLoops } from './stage-loops.ts';

export interface StageProgram {
  program: Program;
  /** The coefficients per cell. */
  rowLength: number;
}

/** From about this many cells on, a stage's arrays come from main memory. */
const UNCACHED_CELLS = 50_000;

/** Each loop then asks for its share of the next block. */
function prefetching(loops: Record<string, Loop>): Record<string, Loop> {
  const entries = Object.entries(loops);
  return Object.fromEntries(
    entries.map(([name, loop]) => [name, { ...loop, prefetchCells: BLOCK_CELLS }]),
  );
}

/** Compiles the stage for an equation and a scheme. */
export function compileStage(spec: KernelSpec, backend: Backend): StageProgram {
  return cached(backend, JSON.stringify({ ...spec, equation: spec.equation.key }), () => {
    const { loops, rowLength } = stageLoops(spec);
    const suited = spec.stride > UNCACHED_CELLS ? prefetching(loops) : loops;
    return { program: programFor(backend, suited, spec.shared), rowLength };
  });
}
