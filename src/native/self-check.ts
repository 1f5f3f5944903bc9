import { MAX_LANES, type Backend } from '../core/codegen/backend.ts';
import { traceLoop, type Tracer } from '../core/codegen/loop.ts';
import type { Node } from '../core/codegen/graph.ts';
import { webAssembly } from '../core/codegen/wasm.ts';

/** A short trial before a back end is trusted, in case a processor or an emulator has its own ideas. */

/** More than one turn at any width, and not a whole number of them. */
const CELLS = 11;
const COLUMN = CELLS + MAX_LANES;

/** It takes every primitive, those on bits through the logarithm and the hyperbolic tangent. */
function everyPrimitive({ ops, pointer, parameter }: Tracer): Node {
  const { add, sub, mul, div, neg, sqrt, max, call } = ops;
  const [cells, scale] = [pointer(), parameter()];
  const [x, y] = [cells.load(0), cells.load(1)];
  const value = add(
    sqrt(max(x, y, 1)),
    mul(scale, call('tanh', x)),
    div(sub(x, y), call('log', mul(y, y))),
  );
  cells.store(COLUMN, neg(value));
  return value;
}

function resultsOn(backend: Backend): number[] {
  const program = backend.compile({ trial: traceLoop(backend.lanes, everyPrimitive) }, false);
  const memory = backend.allocate(program.reserved + 2 * COLUMN, false);
  const { trial } = backend.link(program, memory);
  const values = new Float64Array(memory.buffer).subarray(program.reserved);
  for (let i = 0; i < COLUMN; i++) values[i] = (i + 1) * Math.cos(i + 1);
  return [trial(CELLS, program.reserved, 1 / 3), ...values.subarray(COLUMN, COLUMN + CELLS)];
}

export function agreesWithWebAssembly(backend: Backend): boolean {
  const expected = resultsOn(webAssembly);
  return resultsOn(backend).every((value, k) => value === expected[k]);
}
