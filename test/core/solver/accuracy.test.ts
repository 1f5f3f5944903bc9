import { describe, expect, test } from 'vitest';
import { solve } from '../../../src/core/index.ts';
import { seedsAfter } from '../../../src/core/mesh/random.ts';
import { PAPER_SEEDS } from '../../../src/core/mesh/spec.ts';
import { ADVECTION_TABLE } from '../../../src/core/paper/published.ts';
import { finished } from '../../support/runs.ts';
import { observedOrder, SMOOTH_PROBLEMS } from '../../support/smooth-problems.ts';

test('every error of the paper’s Test 3 is within 15% of its table', () => {
  let seeds = PAPER_SEEDS;
  for (const { cells, l1, linf } of ADVECTION_TABLE) {
    const mesh = { type: 'random', cells, xi: 0.1, seeds };
    const { errors } = finished({
      problem: 'advection-sine',
      mesh,
      scheme: { flux: 'upwind' },
      time: { step: 'accuracy' },
    });
    expect(Math.abs(errors.u.l1 / 2 / l1 - 1), `L1, ${cells} cells`).toBeLessThan(0.15);
    expect(Math.abs(errors.u.linf / linf - 1), `max, ${cells} cells`).toBeLessThan(0.15);
    seeds = seedsAfter(mesh);
  }
});

test('delta on 198 geometric cells has an L1 error of at most 1.2e-3 in at most 250 steps', () => {
  const { errors, steps } = finished({
    problem: 'delta',
    mesh: { type: 'geometric', cells: 198, ratio: 1.1, focus: 'pi' },
  });
  expect(errors.u.l1).toBeLessThanOrEqual(1.2e-3);
  expect(steps).toBeLessThanOrEqual(250);
});

describe.each([5, 7])('a smooth problem converges at order %i', (order) => {
  test.each(Object.keys(SMOOTH_PROBLEMS))('%s', (name) => {
    // The sound wave's other two fields are all but constant, and reach their order later.
    const cells = name === 'euler, a sound wave' ? [80, 160] : [40, 80];
    expect(observedOrder(SMOOTH_PROBLEMS[name], { order }, cells)).toBeGreaterThan(order - 0.25);
  });

  test.each(['efficient-optimal', 'cweno', 'z', 'linear'])('with the weights %s', (weights) => {
    expect(observedOrder(SMOOTH_PROBLEMS.advection, { order, weights })).toBeGreaterThan(
      order - 0.25,
    );
  });
});

test.each([
  ['rk2', 2],
  ['rk3', 3],
  ['rk4', 4],
])('%s has order %i in time, inflow included', (integrator, order) => {
  const problem = SMOOTH_PROBLEMS['inflow at both ends'];
  expect(
    observedOrder(problem, { order: 9 }, [40, 80], { integrator, cfl: order === 4 ? 2 : 0.2 }),
  ).toBeCloseTo(order, 0);
});

test('Buckley–Leverett converges to the entropy solution', () => {
  const errors = [100, 400, 1600].map(
    (cells) =>
      finished({ problem: 'buckley-leverett', mesh: { type: 'random', cells } }).errors.u.l1,
  );
  expect(errors[1]).toBeLessThan(errors[0] / 3);
  expect(errors[2]).toBeLessThan(errors[1] / 3);
});

test('snapshots fall exactly on evenly spaced times', () => {
  const times = [];
  solve(
    { problem: 'sod', mesh: { type: 'uniform', cells: 30 }, snapshots: 7 },
    { onSnapshot: (time) => times.push(time) },
  );
  expect(times).toEqual([0, 1, 2, 3, 4, 5, 6].map((k) => (0.2 * k) / 7).concat(0.2));
});

test('an inflow that starts late into a domain at rest is not stepped over', () => {
  const { diagnostics, fields } = finished({
    problem: {
      equation: { type: 'burgers' },
      domain: [0, 1],
      initial: [{ u: 0 }],
      boundary: { left: { inflow: { u: 't > 0.3 ? 1 : 0' } }, right: 'outflow' },
      endTime: 1,
    },
    mesh: { type: 'random', cells: 200 },
    snapshots: 1,
  });
  // The flux ½ enters for 0.7.
  expect(diagnostics.conservation.u.final).toBeCloseTo(0.35, 1.7);
  expect(Math.max(...fields.u)).toBeLessThan(1.02);
});
