import { expect, test } from 'vitest';
import { range } from '../../../src/core/base/lists.ts';
import { compileFormula } from '../../../src/core/codegen/formula.ts';

test('copies of a formula keep their own numbers, though they take turns on one memory', () => {
  const copies = range(3000).map((k) => {
    const copy = compileFormula('a test', 2, (ops, [x, y]) => [ops.add(x, y), ops.mul(x, 2)]);
    copy.set(0, k);
    return copy;
  });
  for (const { evaluate } of copies) evaluate();
  expect(copies.map(({ get }) => [get(0), get(1)])).toEqual(range(3000).map((k) => [k, 2 * k]));
});
