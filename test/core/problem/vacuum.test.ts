import { expect, test } from 'vitest';
import { exactSolution } from '../../../src/core/exact/exact.ts';
import { parseCase } from '../../../src/core/index.ts';
import { createModel } from '../../../src/core/problem/model.ts';
import { faultCase } from '../../support/faults.ts';
import {
  finished,
  largest,
  largestDifference,
  refusal,
  smallest,
  WALLS,
} from '../../support/runs.ts';

const GAS = { rho: 1, v: 0, p: 1 };
const VACUUM = { rho: 0, v: 0, p: 0 };
const SOUND = Math.sqrt(1.4);

function changed(changes, cells = 100) {
  return {
    problem: { ...faultCase('vacuum').problem, ...changes },
    mesh: { type: 'uniform', cells },
  };
}

test('a gas expands into a vacuum in one fan', () => {
  const { faces, fields, errors, steps, diagnostics } = finished(faultCase('vacuum'));
  const exact = exactSolution(
    createModel(parseCase(faultCase('vacuum')).problem),
    faces,
    0.1,
  ).fields;
  // The running integral of (5/6 − ξ/6c)⁵.
  const mass = (x) => {
    const base = 5 / 6 - (x - 0.3) / (0.6 * SOUND);
    return base > 1 ? x : 0.3 - 0.1 * SOUND * Math.max(base, 0) ** 6;
  };
  const expected = faces.subarray(1).map((x, i) => (mass(x) - mass(faces[i])) / (x - faces[i]));
  expect(largestDifference(exact.rho, expected)).toBeLessThan(1e-12);
  expect(exact.v.at(-1)).toBe(0);
  expect(errors.rho.l1).toBeLessThan(1.5e-3);
  expect(diagnostics.conservation.rho.final).toBeCloseTo(0.3, 5);
  expect(smallest(fields.p)).toBeGreaterThan(0);
  // The front's speed alone asks for about 240 steps.
  expect(steps).toBeLessThan(600);
});

test.each([
  ['on the left', { initial: [{ until: 0.7, ...VACUUM, v: 3 }, GAS] }],
  [
    'in between',
    { initial: [{ until: 0.3, ...GAS }, { until: 0.7, ...VACUUM }, GAS], endTime: 0.03 },
  ],
  [
    'that an inflow fills',
    { initial: [VACUUM], boundary: { left: { inflow: GAS }, right: 'wall' } },
  ],
  ['beyond an inflow', { initial: [GAS], boundary: { left: { inflow: VACUUM }, right: 'wall' } }],
  [
    'beside an isothermal gas',
    {
      equation: { type: 'isothermal' },
      initial: [
        { until: 0.3, rho: 1, v: 0 },
        { rho: 0, v: 0 },
      ],
    },
  ],
])('a run converges to the exact solution with a vacuum %s', (_, changes) => {
  const [coarse, fine] = [50, 400].map((cells) => finished(changed(changes, cells)).errors.rho.l1);
  expect(fine).toBeLessThan(coarse / 3);
});

test.each([
  ['formulas', { rho: 'max(0, 1 - (x/0.3)^2)', v: 0, p: 'max(0, 0.09 - x^2)^1.4' }, 0.2],
  [
    'Gaussians that underflow',
    { rho: 'exp(-(x/0.02)^2)', v: 0, p: 'exp(-1.4*(x/0.02)^2)' },
    0.01 * Math.sqrt(Math.PI),
  ],
  [
    'points',
    { table: { x: [0, 0.3, 0.4, 1], rho: [1, 1, 0, 0], v: [0, 0, 0, 0], p: [1, 1, 0, 0] } },
    0.35,
  ],
  [
    'averages',
    { table: { faces: [0, 0.3, 1], rho: [1, 0], momentum: [0, 0], energy: [2.5, 0] } },
    0.3,
  ],
])('a vacuum may come from %s, and be filled between walls', (_, piece, mass) => {
  const { diagnostics } = finished(
    changed({ initial: [piece], boundary: WALLS, endTime: 0.3 }, 60),
  );
  expect(diagnostics.conservation.rho.final).toBeCloseTo(mass, 10);
});

test('a vacuum that nothing has reached is at rest', () => {
  const { fields } = finished(
    changed({
      initial: [
        { until: 0.3, ...GAS },
        { ...VACUUM, v: 5 },
      ],
      endTime: 0.02,
    }),
  );
  expect(largest(fields.v.slice(60))).toBe(0);
  expect(largest(fields.rho.slice(70))).toBeLessThan(2e-14);
});

test.each([
  [{ ...VACUUM, p: 1 }, 'rho: the density must be positive, but is 0.'],
  [{ ...GAS, p: 0 }, 'p: the pressure must be positive, but is 0.'],
  [
    { table: { x: [0, 1], rho: [1, 0] }, v: 0, p: 1 },
    'table: the density must be positive, but is 0 at x = 1.',
  ],
])('half a vacuum is refused: %j', (piece, message) => {
  expect(refusal(() => finished(changed({ initial: [piece] })))).toBe(
    `problem.initial[0].${message}`,
  );
});
