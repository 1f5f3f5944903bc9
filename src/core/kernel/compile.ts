import { stageLoops, type KernelSpec, type LoopName } from './stage-loops.ts';
import type { Backend, Program } from './wasm.ts';

export interface StageProgram extends Program<LoopName> {
  /** The coefficients per cell. */
  rowLength: number;
}

const KEPT_PROGRAMS = 32;
const caches = new WeakMap<Backend, Map<string, StageProgram>>();

/** Compiles the stage for an equation and a scheme. Recent programs are kept, already optimised. */
export function compileStage(spec: KernelSpec, backend: Backend): StageProgram {
  const cache = caches.get(backend) ?? new Map<string, StageProgram>();
  caches.set(backend, cache);
  const key = JSON.stringify({ ...spec, equation: spec.equation.key });

  let program = cache.get(key);
  if (!program) {
    const { loops, rowLength } = stageLoops(spec);
    program = { ...backend(loops), rowLength };
  }
  cache.delete(key);
  cache.set(key, program);
  for (const oldest of [...cache.keys()].slice(0, -KEPT_PROGRAMS)) cache.delete(oldest);
  return program;
}
