import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';
import type { Routine } from './backend.ts';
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

type Formula = (ops: Arithmetic<Node>, inputs: Node[]) => Node[];

const { lanes } = webAssembly;

/** Compiles a formula, and returns what makes copies of it, each with inputs and outputs of its own. */
function copiesOf(inputs: number, formula: Formula): () => CompiledFormula {
  const loop = traceLoop(lanes, ({ ops, pointer }) => {
    const cells = pointer();
    const results = formula(
      ops,
      range(inputs).map((k) => cells.load(lanes * k)),
    );
    results.forEach((result, k) => cells.store(lanes * (inputs + k), result));
    return undefined;
  });
  const program = programFor(webAssembly, { loop }, false);
  const length = lanes * (inputs + loop.stores.length);

  // A memory for each copy would slow a small run down, so they share one until it is full.
  let linked: { routine: Routine; all: Float64Array; next: number } | undefined;
  return () => {
    if (!linked || linked.next + length > linked.all.length) {
      const memory = webAssembly.allocate(program.reserved + length, false);
      const routine = webAssembly.link(program, memory).loop;
      linked = { routine, all: new Float64Array(memory.buffer), next: program.reserved };
    }
    const { routine, all, next: start } = linked;
    const values = all.subarray(start, (linked.next += length));
    return {
      // Only the first lane is read, but junk in another could slow all of them down.
      set: (input, value) => {
        for (let lane = 0; lane < lanes; lane++) values[lanes * input + lane] = value;
      },
      evaluate: () => void routine(1, start),
      get: (output) => values[lanes * (inputs + output)],
    };
  };
}

/** Formulas with the same `key` must be the same. */
export function compileFormula(key: string, inputs: number, formula: Formula): CompiledFormula {
  return cached(webAssembly, key, () => copiesOf(inputs, formula))();
}
