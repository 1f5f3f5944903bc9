import { describe, expect, test } from 'vitest';
import { BLOCK_CELLS } from '../../../src/core/kernel/scratch.ts';
import { fluxesFor } from '../../../src/core/scheme/fluxes.ts';
import { PROBLEMS } from '../../support/kernel-check.ts';
import { expectAgreement } from './agreement.ts';

describe.each(Object.entries(PROBLEMS))(
  'the kernel equals the reference solver: %s',
  (type, problem) => {
    test.each(fluxesFor(type))('flux %s, in conserved variables without the limiter', (flux) => {
      expectAgreement(problem, { scheme: { flux, variables: 'conserved', positivity: false } });
    });

    test('a uniform mesh, whose coefficients are compiled in', () => {
      expectAgreement(problem, { boundary: 'outflow', mesh: { type: 'uniform', cells: 25 } });
    });
  },
);

describe('the kernel equals the reference solver', () => {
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
