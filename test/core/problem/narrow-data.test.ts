import { expect, test } from 'vitest';
import { parseCase } from '../../../src/core/index.ts';
import { createModel } from '../../../src/core/problem/model.ts';
import { faultCase } from '../../support/faults.ts';
import { finished, refusal } from '../../support/runs.ts';

const ROOT_PI = Math.sqrt(Math.PI);

function carried(u, changes = {}) {
  const { problem, mesh } = faultCase('narrow-gaussian');
  return { problem: { ...problem, initial: [{ u }], ...changes }, mesh };
}

const rangeOf = (input) => createModel(parseCase(input).problem).range;

test('a Gaussian 4,000 times narrower than its cell has its mass', () => {
  const { initial, final } = finished(faultCase('narrow-gaussian')).diagnostics.conservation.u;
  expect(initial).toBeCloseTo(0.01 * ROOT_PI, 13);
  expect(final).toBeCloseTo(0.01 * ROOT_PI, 13);
});

test.each([
  ['exp(-((x - 3.3)/1e-6)^2)', 1e-6 * ROOT_PI],
  ['exp(-(x - 3.3)*(x - 3.3)/1e-4)', 0.01 * ROOT_PI],
  ['exp(-(x^2 - 6.6*x + 10.89)/1e-2)', 0.1 * ROOT_PI],
  ['sin(pi*x/1000) + 0.01*exp(-((x - 3.3)/0.01)^2)', 1e-4 * ROOT_PI],
  ['exp(-((x + 700)/0.01)^2) + 1e3*exp(-((x - 77)/1e-5)^2)', 0.02 * ROOT_PI],
  ['3.3 < x < 3.301', 0.001],
  ['abs(x - 3.3) <= 1e-4 ? 5 : 0', 0.001],
  ['heaviside(x - 3.3) - heaviside(x - 3.31)', 0.01],
  ['max(0, 1 - abs(x - 3.3)/0.002)', 0.002],
  ['x > 3.3 ? exp(-(x - 3.3)/1e-4) : 0', 1e-4],
  ['sech((x - 3.3)/0.001)^2', 0.002],
  ['tanh((x - 3.3)/1e-4) - tanh((x - 3.31)/1e-4)', 0.02],
  ['abs(x - 3.3) < 0.01 ? sqrt(max(0, 1 - ((x - 3.3)/0.01)^2)) : 0', 0.005 * Math.PI],
  ['abs(x - 3.3) < 0.01 ? exp(-1/(1 - ((x - 3.3)/0.01)^2)) : 0', 0.0044399381616808],
  ['mod(x - 0.5, 10) < 0.001', 0.2],
])('%s has its mass, and so has its exact solution', (u, mass) => {
  const { diagnostics, errors } = finished(carried(u, { endTime: 1e-9 }));
  expect(diagnostics.conservation.u.initial / mass).toBeCloseTo(1, 7);
  expect(errors.u.l1).toBeLessThan(1e-7 * mass);
});

test('a narrow peak of pressure has its energy', () => {
  const initial = [{ rho: 1, v: 0, p: '1 + 1e6*exp(-((x - 3.3)/1e-3)^2)' }];
  const { energy } = finished(carried(0, { equation: { type: 'euler' }, initial })).diagnostics
    .conservation;
  expect(energy.initial).toBeCloseTo((2000 + 1000 * ROOT_PI) / 0.4, 7);
});

test('a user’s exact solution may be narrow', () => {
  const { errors } = finished(carried(0, { exact: { u: 'exp(-((x - 3.3 - t)/0.001)^2)' } }));
  expect(errors.u.l1).toBeCloseTo(0.001 * ROOT_PI, 12);
});

test('a formula that intervals cannot resolve is still averaged', () => {
  const { initial } = finished(carried('sqrt(sin(x)^2 + cos(x)^2)')).diagnostics.conservation.u;
  expect(initial).toBeCloseTo(2000, 9);
});

test('a faint pole is refused, in the data, the velocity and an inflow', () => {
  const pole = (name) => `1 + 1e-3/(${name}^2 - 0.5)^2`;
  const inflow = { left: { inflow: { u: pole('t') } }, right: 'outflow' };
  for (const input of [
    carried(pole('x')),
    carried(1, { equation: { type: 'advection', velocity: pole('x') } }),
    carried(1, { boundary: inflow }),
  ])
    expect(refusal(() => finished(input))).toMatch(/not finite at [xt] = -?0\.7071/);
});

test('the range of the data holds smooth extremes, narrow peaks and pulses', () => {
  const wave = rangeOf(carried('0.25 + 0.5*sin(x/7 + 1)'));
  expect(wave.min).toBeCloseTo(-0.25, 15);
  expect(wave.max).toBeCloseTo(0.75, 15);
  expect(rangeOf(faultCase('narrow-gaussian')).max).toBeCloseTo(1, 15);
  const boundary = { left: { inflow: { u: '-3*(0.61234 < t < 0.61235)' } }, right: 'outflow' };
  expect(rangeOf(carried(1, { boundary }))).toEqual({ min: -3, max: 1 });
});
