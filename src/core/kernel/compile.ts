import type { Backend, Program } from '../codegen/backend.ts';
import { cached } from '../codegen/cache.ts';
import { stageLoops, type KernelSpec } from './stage-loops.ts';

export interface StageProgram {
  program: Program;
  /** The coefficients per cell. */
  rowLength: number;
}

/** Compiles the stage for an equation and a scheme. */
export function compileStage(spec: KernelSpec, backend: Backend): StageProgram {
  return cached(backend, JSON.stringify({ ...spec, equation: spec.equation.key }), () => {
    const { loops, rowLength } = stageLoops(spec);
    return { program: backend.compile(loops, spec.shared), rowLength };
  });
}
