import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';
import { cached } from './cache.ts';
import type { Node } from './graph.ts';
import { traceLoop } from './loop.ts';
import { programFor } from './reuse.ts';
import { webAssembly } from './wasm.ts';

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
  const { lanes } = webAssembly;
  const { program, outputs } = cached(webAssembly, key, () => {
    const loop = traceLoop(lanes, ({ ops, pointer }) => {
      const cells = pointer();
      const results = formula(
        ops,
        range(inputs).map((k) => cells.load(lanes * k)),
      );
      results.forEach((result, k) => cells.store(lanes * (inputs + k), result));
      return undefined;
    });
    return { program: programFor(webAssembly, { loop }, false), outputs: loop.stores.length };
  });
  const memory = webAssembly.allocate(program.reserved + lanes * (inputs + outputs), false);
  const { loop } = webAssembly.link(program, memory);
  const values = new Float64Array(memory.buffer).subarray(program.reserved);
  return {
    // Only the first lane is read, but junk in another could slow all of them down.
    set: (input, value) => {
      for (let lane = 0; lane < lanes; lane++) values[lanes * input + lane] = value;
    },
    evaluate: () => void loop(1, program.reserved),
    get: (output) => values[lanes * (inputs + output)],
  };
}
