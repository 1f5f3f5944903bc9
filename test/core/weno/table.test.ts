import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubles, reconstruct } from '../../../src/core/index.ts';
import { localReconstruction } from '../../../src/core/weno/table.ts';

test.each([
  ['points', 3],
  ['points', 6],
  ['averages', 5],
  ['averages', 11],
])('the taped reconstruction from %s of order %i has the bits of the plain one', (kind, size) => {
  const list = (min, length) =>
    fc.array(fc.double({ min, max: 9, noNaN: true }), { minLength: length, maxLength: length });
  fc.assert(
    fc.property(list(0.1, kind === 'points' ? size : size + 1), list(-9, size), (gaps, values) => {
      let sum = 0;
      const table = { kind, positions: gaps.map((gap) => (sum += gap)), values };
      const interval = Math.floor((size - 1) / 2);
      const x = table.positions[interval] + 0.03;
      expect(localReconstruction(table, size, interval, x)(x)).toBe(
        reconstruct(doubles, table).valueAt(x),
      );
    }),
    { seed: 1, numRuns: 50 },
  );
});
