import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eulerRiemann } from '../../src/core/equations/euler/riemann.ts';
import { shallowWaterRiemann } from '../../src/core/equations/shallow-water/riemann.ts';
import { solve } from '../../src/core/index.ts';
import { OPEN, smallest, tube, WALLS } from '../support/runs.ts';

const between = (min, max) =>
  fc.noBias(fc.integer({ min: min * 1000, max: max * 1000 })).map((n) => n / 1000);
const magnitude = between(-3, 3).map((power) => 10 ** power);
const SEEDED = { seed: 1989, numRuns: 500, endOnFailure: true };

const settings = fc.record({
  mesh: fc.constantFrom(
    { type: 'uniform', cells: 100 },
    { type: 'random', cells: 101, xi: 0.25 },
    { type: 'geometric', cells: 100, ratio: 1.04, focus: 0.4 },
  ),
  boundary: fc.constantFrom(OPEN, OPEN, WALLS, 'periodic'),
  /** How far the fastest wave gets; beyond 0.5 it has met a boundary. */
  reach: fc.constantFrom(0.4, 1),
});

/** Far more steps than the waves need would be a breakdown too, if a slow one. */
function expectSurvival(problem, mesh, scheme, positives) {
  const solution = solve(
    { problem, mesh, scheme, snapshots: 1 },
    { shouldContinue: ({ steps }) => steps < 10_000 },
  );
  expect(solution.failure).toBeUndefined();
  expect(solution.status).toBe('done');
  for (const name of positives)
    expect(smallest(solution.fields[name])).toBeGreaterThanOrEqual(
      name === 'h' ? 0 : Number.MIN_VALUE,
    );
}

const SCHEMES = [
  {},
  { weights: 'efficient-optimal', order: 7 },
  { variables: 'conserved', flux: 'llf' },
];

test.each(SCHEMES)(
  'gas with density and pressure ratios to 1e6 and Mach numbers to 8 survives with %j',
  (scheme) => {
    const state = fc
      .tuple(magnitude, between(-8, 8), magnitude)
      .map(([rho, mach, p]) => ({ rho, v: mach * Math.sqrt(p / rho), p }));
    fc.assert(
      fc.property(
        state,
        state,
        fc.constantFrom(1.1, 1.4, 5 / 3, 3),
        settings,
        (left, right, gamma, { mesh, boundary, reach }) => {
          const { slowest, fastest } = eulerRiemann(
            gamma,
            Object.values(left),
            Object.values(right),
          );
          const speed = Math.max(
            -slowest,
            fastest,
            ...[left, right].map(({ rho, v, p }) => Math.abs(v) + Math.sqrt((gamma * p) / rho)),
          );
          expectSurvival(
            tube({ type: 'euler', gamma }, left, right, reach / speed, boundary),
            mesh,
            scheme,
            ['rho', 'p'],
          );
        },
      ),
      SEEDED,
    );
  },
);

test.each(SCHEMES)('water with depth ratios to 1e6, or a dry side, survives with %j', (scheme) => {
  const wet = fc
    .tuple(magnitude, between(-5, 5))
    .map(([h, froude]) => ({ h, v: froude * Math.sqrt(h) }));
  fc.assert(
    fc.property(
      wet,
      fc.oneof(wet, fc.constant({ h: 0, v: 0 })),
      settings,
      (left, right, { mesh, boundary, reach }) => {
        const { slowest, fastest } = shallowWaterRiemann(
          1,
          Object.values(left),
          Object.values(right),
        );
        const speed = Math.max(
          -slowest,
          fastest,
          ...[left, right].map(({ h, v }) => Math.abs(v) + Math.sqrt(h)),
        );
        expectSurvival(
          tube({ type: 'shallow-water', gravity: 1 }, left, right, reach / speed, boundary),
          mesh,
          scheme,
          ['h'],
        );
      },
    ),
    SEEDED,
  );
});
