import { expect, test } from 'vitest';
import { isothermalRiemann } from '../../../src/core/equations/isothermal/riemann.ts';
import { finished, refusal, smallest, tube, WALLS } from '../../support/runs.ts';

const GAS = { type: 'isothermal', soundSpeed: 2 };

test('colliding streams are compressed by the square of the shock’s Mach number', () => {
  // v/a = M − 1/M, so v = 3 and a = 2 give M = 2, and shocks of speed ±(M·a − v) = ±1.
  const { at, slowest, fastest } = isothermalRiemann(2, [1, 3], [1, -3]);
  expect(at(0)[0]).toBeCloseTo(4, 12);
  expect(at(0)[1]).toBeCloseTo(0, 12);
  expect(slowest).toBeCloseTo(-1, 12);
  expect(fastest).toBeCloseTo(1, 12);
});

test('parting streams leave the density exp(−v/a), and no vacuum', () => {
  const { at } = isothermalRiemann(2, [1, -16], [1, 16]);
  expect(Math.log(at(0)[0])).toBeCloseTo(-8, 12);
  expect(Math.log(at(-10)[0])).toBeCloseTo(-4, 12);
});

test.each([
  ['a shock tube', { rho: 8, v: 0 }, { rho: 1, v: 0 }, 0.1],
  ['colliding streams', { rho: 1, v: 16 }, { rho: 2, v: 0 }, 0.04],
  ['streams that part at Mach 8', { rho: 1, v: -16 }, { rho: 1, v: 16 }, 0.02],
  ['a stream between walls', { rho: 1, v: 1 }, { rho: 1, v: 1 }, 0.1, WALLS],
])('%s converges to its exact solution', (_, left, right, endTime, boundary) => {
  const [coarse, fine] = [100, 800].map((cells) =>
    finished({
      problem: tube(GAS, left, right, endTime, boundary),
      mesh: { type: 'random', cells },
    }),
  );
  expect(fine.reference).toEqual({ kind: 'exact', method: 'riemann' });
  expect(Object.keys(fine.fields)).toEqual(['rho', 'momentum', 'v']);
  expect(fine.errors.rho.l1).toBeLessThan(coarse.errors.rho.l1 / 4);
  expect(smallest(fine.fields.rho)).toBeGreaterThan(0);
});

test('a pressure is no part of its state', () => {
  const problem = tube(GAS, { rho: 1, v: 0, p: 1 }, { rho: 1, v: 0 }, 0.1);
  expect(refusal(() => finished({ problem, mesh: { type: 'uniform', cells: 20 } }))).toBe(
    'problem.initial[0].p: unknown key; a state of the isothermal equation has rho and v.',
  );
});
