import { DOUBLE_BYTES } from './backend.ts';
import type { Loop } from './loop.ts';
import { FORMULA_BYTES, threadMemory } from './memories.ts';
import { programFor } from './reuse.ts';
import { webAssembly } from './wasm.ts';

/**
 * A loop over a few numbers, which needs no memory of its own. It keeps its constants and inputs in
 * a plain array, and copies them into the thread's memory for each call.
 */
export interface SmallLoop {
  /** What the loop finds at its pointer. */
  inputs: Float64Array;
  /** What it has stored behind those. It holds only until the next small loop runs. */
  outputs: Float64Array;
  run: (cells: number, parameter?: number) => void;
}

let values: Float64Array | undefined;

/**
 * Compiles a loop that takes one pointer, and perhaps one parameter. Returns what makes copies of
 * it, each with inputs of its own.
 */
export function compileSmallLoop(loop: Loop, inputs: number, outputs: number): () => SmallLoop {
  const program = programFor(webAssembly, { loop }, false);
  const routine = webAssembly.attach(program, threadMemory()).loop;
  const all = (values ??= new Float64Array(threadMemory().buffer, 0, FORMULA_BYTES / DOUBLE_BYTES));
  const start = program.reserved;
  const results = all.subarray(start + inputs, start + inputs + outputs);
  return () => {
    const own = new Float64Array(start + inputs);
    own.set(program.code.constants);
    return {
      inputs: own.subarray(start),
      outputs: results,
      run(cells, parameter = 0) {
        all.set(own);
        routine(cells, start, parameter);
      },
    };
  };
}
