import { describe, expect, test } from 'vitest';
import { parseCase, preset, solve } from '../../../src/core/index.ts';
import { setUp } from '../../../src/core/solver/setup.ts';
import { faultCase } from '../../support/faults.ts';
import { finished, largest, smallest, tube, WALLS } from '../../support/runs.ts';

const PUBLISHED = { variables: 'conserved', flux: 'llf', positivity: false };
const mesh = { type: 'random', cells: 200 };

describe.each(['blast-waves', 'double-rarefaction', 'leblanc'])('%s', (problem) => {
  test('stays positive with the limiter', () => {
    const { fields, diagnostics } = finished({ problem, mesh });
    expect(Math.min(smallest(fields.rho), smallest(fields.p))).toBeGreaterThan(0);
    expect(diagnostics.limitedCells).toBeGreaterThan(0);
  });

  test('as published, stops at the breakdown, names it, and keeps the last good state', () => {
    const { status, failure, time, fields, errors } = solve({ problem, mesh, scheme: PUBLISHED });
    const [left, right] = preset(problem).problem.domain;
    expect(status).toBe('failed');
    expect(failure.message).toMatch(
      /^The run broke down at t = \S+, x = \S+: the (density|pressure) fell to -/,
    );
    expect(failure.time).toBe(time);
    expect(failure.x).toBeGreaterThan(left);
    expect(failure.x).toBeLessThan(right);
    expect(Math.min(smallest(fields.rho), smallest(fields.p))).toBeGreaterThan(0);
    expect(errors).toBeUndefined();
  });
});

test('a step that is too long is repeated at half the size, and nothing leaks', () => {
  const { diagnostics } = finished({
    problem: 'blast-waves',
    mesh: { type: 'uniform', cells: 100 },
    time: { cfl: 2.5 },
  });
  expect(diagnostics.retries).toBeGreaterThan(0);
  expect(diagnostics.conservation.energy.relativeDrift).toBeLessThan(1e-12);
  expect(diagnostics.conservation.momentum.relativeDrift).toBeLessThan(1e-12);
});

test('an unstable run fails rather than running for ever', () => {
  const unstable = (problem, time) =>
    solve({ problem: { ...preset(problem).problem, endTime: 500 }, mesh, time }).failure;
  expect(unstable('advection-step', { step: 0.1 }).message).toMatch(/the scheme is unstable/);
  expect(unstable('burgers-step', { cfl: 4 }).message).toMatch(/the scheme is unstable/);
});

describe.each(['hll', 'llf'])('shallow water with %s', (flux) => {
  const water = { type: 'shallow-water' };

  test.each([
    ['a dry bed on the right', { h: 1, v: 0 }, { h: 0, v: 0 }],
    ['a dry bed on the left', { h: 0, v: 0 }, { h: 1, v: 0 }],
    ['streams that part and leave it dry', { h: 0.1, v: -4 }, { h: 0.1, v: 4 }],
  ])('converges with %s', (_, left, right) => {
    const [coarse, fine] = [100, 400].map((cells) =>
      finished({
        problem: tube(water, left, right, 0.06),
        mesh: { ...mesh, cells },
        scheme: { flux },
      }),
    );
    expect(smallest(fine.fields.h)).toBeGreaterThanOrEqual(0);
    expect(fine.errors.h.l1).toBeLessThan(coarse.errors.h.l1 / 3);
    expect(fine.diagnostics.conservation.h.relativeDrift).toBeLessThan(1e-12);
    // No wave is faster than 6.3, which on these cells is about 400 steps.
    expect(largest(fine.fields.v)).toBeLessThan(8);
    expect(fine.steps).toBeLessThan(600);
  });

  test('sloshes over a dry basin and keeps its water', () => {
    const { fields, diagnostics } = finished({
      problem: tube(water, { h: 'max(0, 1 - 8*x^2)', v: 0 }, { h: 0, v: 0 }, 2, WALLS),
      mesh,
      scheme: { flux },
    });
    expect(smallest(fields.h)).toBeGreaterThanOrEqual(0);
    expect(diagnostics.conservation.h.relativeDrift).toBeLessThan(1e-12);
  });
});

test('a typed flux that is undefined below the data survives the undershoots', () => {
  const { errors } = finished({
    problem: tube({ type: 'scalar', flux: 'u^1.5' }, { u: 1 }, { u: 0 }, 0.3),
    mesh,
  });
  expect(errors.u.l1).toBeLessThan(3e-3);
});

test('the linear weights ring at a jump, and the others do not', () => {
  const overshoot = (weights) =>
    finished({ problem: 'advection-step', mesh, scheme: { weights, positivity: false } })
      .diagnostics.extrema.u.max - 1;
  expect(overshoot('linear')).toBeGreaterThan(0.05);
  for (const weights of ['efficient', 'efficient-optimal', 'cweno', 'js', 'z'])
    expect(overshoot(weights)).toBeLessThan(0.01);
});

test('a run that is told to stop keeps the state that it has reached', () => {
  const { status, steps, time } = solve('sod', {
    shouldContinue: (progress) => progress.steps < 7,
  });
  expect([status, steps]).toEqual(['cancelled', 7]);
  expect(time).toBeGreaterThan(0);
});

test('the global Lax–Friedrichs flux is stable where the narrowest cells have the slowest waves', () => {
  const { errors } = finished({
    problem: tube({ type: 'burgers' }, { u: 1 }, { u: 0.05 }, 0.3),
    mesh: { type: 'geometric', cells: 60, ratio: 1.06, focus: 1 },
    scheme: { flux: 'global-lf' },
    snapshots: 1,
  });
  expect(errors.u.l1).toBeLessThan(0.01);
});

test('the estimate of the steps sees the waves between an inflow and the data', () => {
  const input = { ...faultCase('corey'), snapshots: 1 };
  const { estimatedSteps } = setUp(parseCase(input));
  expect(estimatedSteps / finished(input).steps).toBeCloseTo(1, 1);
});
