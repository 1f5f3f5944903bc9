import { expect, test } from 'vitest';
import { solve } from '../../../src/core/index.ts';
import { withOrders } from '../../../src/core/study/error-table.ts';
import { roundingLevels } from '../../../src/core/study/rounding.ts';

test('rounding can pass its usual level, and stays within its worst', () => {
  const steps = 10_000;
  const { usual, worst } = roundingLevels(1.04, steps);
  // The truncation errors of these runs are below one bit, so all that is left is rounding.
  const errors = [1e-5, 1e-6].map((step) => {
    const { errors } = solve({
      problem: {
        equation: { type: 'advection' },
        domain: [-1, 1],
        initial: [{ u: '1.02 + 0.02*sin(pi*x)' }],
        boundary: 'periodic',
        endTime: steps * step,
      },
      mesh: { type: 'random', cells: 64 },
      scheme: { order: 11, weights: 'linear' },
      time: { step },
      snapshots: 1,
    });
    return errors.u.l1 / 2;
  });
  expect(errors[0]).toBeGreaterThan(usual);
  expect(errors[0]).toBeLessThan(worst);
  expect(errors[1]).toBeLessThan(usual);
});

test('a row near the floor is marked only if its order breaks off', () => {
  const marksOf = (...errors) =>
    withOrders(
      [],
      errors.map((l1, k) => ({
        values: {},
        status: 'done',
        cells: 20 * 2 ** k,
        errors: { u: { l1 } },
        atFloor: [],
        nearFloor: l1 < 1e-11 ? ['u'] : [],
      })),
    ).map(({ atFloor }) => atFloor.length);
  expect(marksOf(128e-10, 1e-10, 1e-10 / 128)).toEqual([0, 0, 0]);
  expect(marksOf(128e-10, 1e-10, 5e-12, 2e-13)).toEqual([0, 0, 1, 1]);
});
