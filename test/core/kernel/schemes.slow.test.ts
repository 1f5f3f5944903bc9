import { describe, expect, test } from 'vitest';
import { solve } from '../../../src/core/index.ts';
import { ORDERS } from '../../../src/core/scheme/options.ts';
import { WEIGHTS } from '../../../src/core/weno/weights.ts';
import { PROBLEMS } from '../../support/kernel-check.ts';
import { expectAgreement } from './agreement.ts';

describe.each(Object.entries(PROBLEMS))(
  'the kernel equals the reference solver: %s',
  (_, problem) => {
    test.each(ORDERS)('order %i, every boundary, odd and even cell counts', (order) => {
      for (const boundary of ['periodic', 'outflow', 'wall', 'inflow']) {
        for (const cells of [24, 25])
          expectAgreement(problem, { boundary, cells, scheme: { order } });
      }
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
