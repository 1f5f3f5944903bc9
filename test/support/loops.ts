import { MAX_LANES } from '../../src/core/codegen/backend.ts';
import { traceLoop } from '../../src/core/codegen/loop.ts';

/** A formula's value for each row of `rows`, as a back end computes it. */
export function evaluateOn(backend, formula, rows) {
  const stride = rows.length + MAX_LANES;
  const inputs = rows[0].length;
  const loop = traceLoop(backend.lanes, ({ ops, pointer }) => {
    const columns = pointer();
    const value = formula(ops, ...rows[0].map((_, k) => columns.load(k * stride)));
    columns.store(inputs * stride, value);
  });
  const program = backend.compile({ loop }, false);
  const memory = backend.allocate(program.reserved + (inputs + 1) * stride, false);
  const routine = backend.link(program, memory).loop;
  const values = new Float64Array(memory.buffer).subarray(program.reserved);
  rows.forEach((row, i) => row.forEach((value, k) => (values[k * stride + i] = value)));
  routine(rows.length, program.reserved);
  return [...values.subarray(inputs * stride, inputs * stride + rows.length)];
}

/** Numbers at which arithmetic has its edges, with both signs. */
export const EDGES = [
  NaN,
  ...[
    0,
    Number.MIN_VALUE,
    1e-310,
    1e-20,
    0.5,
    1,
    2,
    2.5,
    3,
    2 ** 53,
    Number.MAX_VALUE,
    Infinity,
  ].flatMap((x) => [x, -x]),
];
