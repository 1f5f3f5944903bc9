import fc from 'fast-check';
import { ELEMENTARY_FUNCTIONS } from '../../src/core/arithmetic/arithmetic.ts';
import { range } from '../../src/core/base/lists.ts';
import { MAX_LANES } from '../../src/core/codegen/backend.ts';
import { traceLoop } from '../../src/core/codegen/loop.ts';
import { EDGES } from './loops.ts';

/** Loops of random formulas, with up to more pointers, values and comparisons than there are registers. */

const MAX_CELLS = 40;
/** The farthest that a load lies from its cell. */
const REACH = 3;
/** Each pointer has a column to read and a column to write, with guards on both sides of each. */
const MARGIN = 3 * MAX_LANES;
const COLUMN = MAX_CELLS + 2 * MARGIN;
export const GUARD = -7.25e77;

const OPERATIONS = [
  ...['add', 'sub', 'mul', 'div', 'min', 'max'].map((name) => (ops, x, y) => ops[name](x, y)),
  (ops, x) => ops.neg(x),
  (ops, x) => ops.sqrt(ops.abs(x)),
  (ops, x) => ops.call('floor', x),
  (ops, x, y, z) => ops.add(ops.mul(x, y), z),
  (ops, x, y, z) => ops.sub(z, ops.mul(x, y)),
  (ops, x, y, z, w) => ops.ifLess(x, y, z, w),
];
const ELEMENTARY = [
  (ops, x, y) => ops.pow(x, y),
  ...ELEMENTARY_FUNCTIONS.map((name) => (ops, x) => ops.call(name, x)),
];

const picks = (length) =>
  fc.array(fc.noBias(fc.nat(1e6)), { minLength: length, maxLength: length });

export const recipes = fc.record({
  pointers: fc.integer({ min: 1, max: 16 }),
  parameters: fc.nat(20),
  operations: fc.array(picks(5), { minLength: 1, maxLength: 300, size: 'max' }),
  mayReadAhead: fc.boolean(),
  prefetchCells: fc.constantFrom(undefined, 256, 1e8),
  hasEdges: fc.boolean(),
  cells: fc.integer({ min: 1, max: MAX_CELLS }),
});

export function loopOf({ pointers, parameters, operations, mayReadAhead, prefetchCells }, lanes) {
  const loop = traceLoop(lanes, ({ ops, pointer, parameter }) => {
    const columns = range(pointers).map(pointer);
    const values = [
      ...[0.5, -3, 1e-3].map(ops.of),
      ...range(parameters).map(parameter),
      ...columns.flatMap(({ load }, k) => [load(0), load((k % (2 * REACH + 1)) - REACH)]),
    ];
    const comparisons = [];
    for (const [kind, ...choices] of operations) {
      // Half of the operands are recent, which makes the chains that a pipeline is cut along.
      const args = choices.map((n) => values.at(-1 - (n % 2 ? n % 5 : (n / 2) % values.length)));
      const family = kind % 97 === 0 ? ELEMENTARY : OPERATIONS;
      const value = family[kind % family.length](ops, ...args);
      if (value.op === 'select') comparisons.push(args);
      values.push(value);
    }
    // Each comparison is needed again at the end.
    const last = comparisons.reduce(
      (v, [x, y, z]) => ops.ifLess(x, y, v, ops.add(v, z)),
      values.at(-1),
    );
    columns.forEach(({ store }, k) =>
      store(COLUMN, k ? values.at(-1 - ((k * k) % values.length)) : last),
    );
    return values.at(-2);
  });
  return { ...loop, mayReadAhead, prefetchCells };
}

/** The loop's maximum, the cells that it was to store, and whatever else has changed in memory. */
export function outcomeOf(recipe, backend) {
  const { pointers, parameters, cells, hasEdges } = recipe;
  const program = backend.compile({ loop: loopOf(recipe, backend.lanes) }, false);
  const memory = backend.allocate(program.reserved + 2 * pointers * COLUMN, false);
  const { loop } = backend.link(program, memory);
  const values = new Float64Array(memory.buffer).subarray(program.reserved).fill(GUARD);

  const number = (n) =>
    hasEdges && n % 5 === 0 ? EDGES[(n / 5) % EDGES.length] : 3 * Math.sin(n * n);
  const starts = range(pointers).map((k) => 2 * k * COLUMN + MARGIN + (k % MAX_LANES));
  for (const start of starts)
    for (let i = start - REACH; i < start + cells + REACH; i++) values[i] = number(i);
  const before = values.slice();
  const args = [
    ...starts.map((start) => program.reserved + start),
    ...range(parameters).map(number),
  ];
  const maximum = loop(cells, ...args);

  const outputs = starts.map((start) => start + COLUMN);
  const stored = outputs.map((output) => [...values.subarray(output, output + cells)]);
  for (const output of outputs)
    values.fill(GUARD, output, output + backend.lanes * Math.ceil(cells / backend.lanes));
  const damaged = range(values.length).filter((i) => !Object.is(values[i], before[i]));
  return { maximum, stored, damaged };
}
