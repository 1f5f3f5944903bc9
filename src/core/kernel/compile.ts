import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';
import type { Node } from '../codegen/graph.ts';
import { LANES, traceLoop } from '../codegen/loop.ts';
import { allocateMemory, webAssembly, type Backend, type Program } from '../codegen/wasm.ts';
import { stageLoops, type KernelSpec, type LoopName } from './stage-loops.ts';

const KEPT_PROGRAMS = 64;
const caches = new WeakMap<Backend, Map<string, unknown>>();

/** Recent programs are kept. That saves compiling them, and V8 has already optimised them. */
function cached<T>(backend: Backend, key: string, compile: () => T): T {
  const cache = caches.get(backend) ?? new Map<string, unknown>();
  caches.set(backend, cache);
  const program = (cache.get(key) as T | undefined) ?? compile();
  cache.delete(key);
  cache.set(key, program);
  for (const oldest of [...cache.keys()].slice(0, -KEPT_PROGRAMS)) cache.delete(oldest);
  return program;
}

export interface StageProgram extends Program<LoopName> {
  /** The coefficients per cell. */
  rowLength: number;
}

/** Compiles the stage for an equation and a scheme. */
export function compileStage(spec: KernelSpec, backend: Backend): StageProgram {
  return cached(backend, JSON.stringify({ ...spec, equation: spec.equation.key }), () => {
    const { loops, rowLength } = stageLoops(spec);
    return { ...backend(loops, spec.shared), rowLength };
  });
}

/** A formula from a few numbers to a few others, fast enough to be called in every stage. */
export interface CompiledFormula {
  set: (input: number, value: number) => void;
  evaluate: () => void;
  get: (output: number) => number;
}

/** Formulas with the same `key` must be the same. */
export function compileFormula(
  key: string,
  inputs: number,
  formula: (ops: Arithmetic<Node>, inputs: Node[]) => Node[],
): CompiledFormula {
  const { program, outputs } = cached(webAssembly, key, () => {
    const loop = traceLoop(({ ops, pointer }) => {
      const cells = pointer();
      const results = formula(
        ops,
        range(inputs).map((k) => cells.load(LANES * k)),
      );
      results.forEach((result, k) => cells.store(LANES * (inputs + k), result));
      return undefined;
    });
    return { program: webAssembly({ loop }), outputs: loop.stores.length };
  });
  const memory = allocateMemory(program.reserved + LANES * (inputs + outputs));
  const { loop } = program.link(memory);
  const values = new Float64Array(memory.buffer).subarray(program.reserved);
  return {
    // Only the first lane is read, but junk in the second could slow both down.
    set: (input, value) => void (values[LANES * input] = values[LANES * input + 1] = value),
    evaluate: () => void loop(1, program.reserved),
    get: (output) => values[LANES * (inputs + output)],
  };
}
