import { describe, expect, test } from 'vitest';
import { solve } from '../../../src/core/index.ts';
import { BLOCK_CELLS } from '../../../src/core/kernel/scratch.ts';
import { fluxesFor } from '../../../src/core/scheme/fluxes.ts';
import { ORDERS } from '../../../src/core/scheme/options.ts';
import { WEIGHTS } from '../../../src/core/weno/weights.ts';
import { againstReference, PROBLEMS } from '../../support/kernel-check.ts';

const ROUNDING = 1e-12;

/** At orders 9 and 11 the weights can amplify one bit beside a jump a million times over. */
const allowance = ({ sensitivity }, { scheme }) =>
  scheme?.order >= 9 ? Math.max(ROUNDING, 30 * sensitivity) : ROUNDING;

function expectAgreement(problem, options) {
  const result = againstReference(problem, options);
  expect(result.status).toBe('done');
  expect(result.counters.steps).toBeGreaterThan(1);
  expect(result.counters.steps).toBe(result.referenceSteps);
  expect(result.difference, JSON.stringify(options)).toBeLessThan(allowance(result, options));
  return result;
}

describe.each(Object.entries(PROBLEMS))(
  'the kernel equals the reference solver: %s',
  (type, problem) => {
    test.each(ORDERS)('order %i, every boundary, odd and even cell counts', (order) => {
      for (const boundary of ['periodic', 'outflow', 'wall', 'inflow']) {
        for (const cells of [24, 25])
          expectAgreement(problem, { boundary, cells, scheme: { order } });
      }
    });

    test.each(fluxesFor(type))('flux %s, in conserved variables without the limiter', (flux) => {
      expectAgreement(problem, { scheme: { flux, variables: 'conserved', positivity: false } });
    });

    test('a uniform mesh, whose coefficients are compiled in', () => {
      expectAgreement(problem, { boundary: 'outflow', mesh: { type: 'uniform', cells: 25 } });
    });
  },
);

describe('the kernel equals the reference solver', () => {
  test.each(WEIGHTS)('weights %s at every order', (weights) => {
    for (const order of ORDERS) expectAgreement(PROBLEMS.burgers, { scheme: { weights, order } });
    expectAgreement(PROBLEMS.euler, { scheme: { weights } });
  });

  test.each(['rk2', 'rk3', 'rk4'])('integrator %s with every step rule', (integrator) => {
    for (const step of ['local', 'global', 'accuracy', 0.007])
      expectAgreement(PROBLEMS.euler, { time: { integrator, step } });
  });

  test('a mesh as short as the stencil', () => {
    for (const boundary of ['periodic', 'outflow', 'wall']) {
      for (const order of [3, 5])
        expectAgreement(PROBLEMS.euler, { boundary, cells: order, scheme: { order } });
    }
  });

  test.each([-1, 0, 1, 2, 3, BLOCK_CELLS + 1])('a mesh of one block and %i cells', (extra) => {
    expectAgreement(PROBLEMS.euler, { boundary: 'wall', cells: BLOCK_CELLS + extra });
  });

  test.each([
    [
      'euler',
      [
        { until: 0.45, rho: '1 + x^2', v: '-3 + sin(x)', p: '0.1*exp(x)' },
        { rho: '0.002*exp(x)', v: '3*cos(x)', p: '1e-4*exp(x)' },
      ],
    ],
    [
      'shallow-water',
      [
        { until: 0.45, h: '1 + sin(x)', v: '-3*cos(x)' },
        { h: '0.002*exp(x)', v: '3*cos(x)' },
      ],
    ],
  ])('%s while the limiter acts', (type, initial) => {
    const options = { scheme: { weights: 'linear' }, time: { cfl: 0.1 }, endTime: 0.003 };
    const { counters } = expectAgreement({ ...PROBLEMS[type], initial }, options);
    expect(counters.limitedCells).toBeGreaterThan(10);
  });

  test('a typed flux with elementary functions', () => {
    const law = { ...PROBLEMS.burgers.law, flux: ([u]) => [Math.exp(u) + (u + 2) ** 1.5] };
    const speed = (u) => Math.exp(u) + 1.5 * Math.sqrt(u + 2);
    law.range = ([left], [right]) => [speed(Math.min(left, right)), speed(Math.max(left, right))];
    expectAgreement(
      { ...PROBLEMS.burgers, law, equation: { type: 'scalar', flux: 'exp(u) + (u + 2)^1.5' } },
      {},
    );
  });
});

// Two blocks compute the face between them, and a loop begins otherwise than it goes on.
test.each([
  { variables: 'conserved', flux: 'llf' },
  { order: 3 },
  { order: 5 },
  { weights: 'cweno', flux: 'hll' },
  { weights: 'z' },
  { weights: 'efficient-optimal', order: 7 },
])('with %j, a cell gets the same bits wherever it lies in a block', (scheme) => {
  const [cells, shift] = [512, 77];
  const turned = (values, by) => values.map((_, i) => values[(i + by) % cells]);
  const wave = (k) => Array.from({ length: cells }, (_, i) => 2 + Math.sin(k * i * i));
  const densities = (by) => {
    const faces = Array.from({ length: cells + 1 }, (_, i) => i);
    const [rho, v, p] = [1, 2, 3].map((k) => turned(wave(k), by));
    const initial = [{ table: { faces, rho, v, p } }];
    const problem = { equation: { type: 'euler' }, domain: [0, cells], boundary: 'periodic' };
    const mesh = { type: 'uniform', cells };
    return [
      ...solve({ problem: { ...problem, initial, endTime: 0.3 }, mesh, scheme, snapshots: 1 })
        .fields.rho,
    ];
  };
  expect(densities(shift)).toEqual(turned(densities(0), shift));
});
