import { expect, test } from 'vitest';
import { preset } from '../../../../src/core/index.ts';
import { againstFinest, BASE } from '../../../support/adaptive.ts';
import { finished, OPEN, tube, WALLS } from '../../../support/runs.ts';

const GAS = { type: 'euler' };
const changed = (name, changes) => ({ ...preset(name).problem, ...changes });
const scalarOn = (equation, initial, boundary, endTime) => ({
  equation,
  domain: [0, 1],
  initial,
  boundary,
  endTime,
});
const fed = (u) => ({ left: { inflow: { u } }, right: 'outflow' });

test.each([
  ['Sod’s tube', 'sod'],
  ['Leblanc’s tube', 'leblanc'],
  ['a wave of 1e-5', tube(GAS, { rho: 1.00001, v: 0, p: 1.00002 }, { rho: 1, v: 0, p: 1 }, 0.25)],
  ['a dry bed', tube({ type: 'shallow-water' }, { h: 1, v: 0 }, { h: 0, v: 0 }, 0.06)],
  [
    'a stream between walls',
    tube({ type: 'isothermal' }, { rho: 1, v: 1 }, { rho: 1, v: 1 }, 0.15, WALLS),
  ],
  ['a flux that is not convex', 'buckley-leverett'],
  ['a shock that has just formed', changed('burgers-sine', { endTime: 0.65 })],
  ['jumps that cross a periodic seam', 'advection-step'],
  ['a late pulse', scalarOn({ type: 'advection' }, [{ u: 0 }], fed('1 < t < 1.1'), 1.6)],
  [
    'a peak within one base cell',
    scalarOn({ type: 'advection' }, [{ u: 'abs(x - 0.203) < 0.004' }], 'periodic', 0.5),
  ],
])('%s is as accurate as on the finest mesh, for far less work', (_, problem) => {
  const { excess, saving } = againstFinest({ problem, mesh: BASE, adapt: { levels: 5 } });
  expect(excess).toBeLessThan(1.15);
  expect(saving).toBeGreaterThan(4);
});

test.each([
  { scheme: { order: 3, flux: 'llf' } },
  { scheme: { order: 7 } },
  { scheme: { weights: 'js', variables: 'conserved', flux: 'global-lf' } },
  { time: { integrator: 'rk2', step: 'global' } },
  { time: { integrator: 'rk4', cfl: 3 } },
  { time: { step: 2e-4 } },
  { mesh: { type: 'geometric', cells: 16, ratio: 1.15 } },
  { mesh: { type: 'random', cells: 21, xi: 0.3 } },
])('so is Sod’s tube with %j', (settings) => {
  const input = { problem: 'sod', mesh: BASE, adapt: { levels: 5 }, ...settings };
  const { excess, saving } = againstFinest(input);
  expect(excess).toBeLessThan(1.15);
  expect(saving).toBeGreaterThan(3);
});

test('on smooth data, the error falls with the tolerance', () => {
  const problem = scalarOn(
    { type: 'advection' },
    [{ u: 'exp(-((x - 0.3)/0.03)^2)' }],
    'periodic',
    0.4,
  );
  const [loose, tight] = [0.3, 0.003].map(
    (tolerance) => finished({ problem, mesh: BASE, adapt: { levels: 7, tolerance } }).errors.u.l1,
  );
  expect(loose).toBeLessThan(1e-4);
  expect(tight).toBeLessThan(loose / 10);
});

test('a narrow stretch of slow velocity is seen from a coarse base', () => {
  // Whatever passes the stretch, 0.004 wide, is held up by 0.004·(1/0.1 − 1) = 0.036.
  const equation = { type: 'advection', velocity: 'abs(x - 0.515) < 0.002 ? 0.1 : 1' };
  const problem = scalarOn(equation, [{ u: 'exp(-((x - 0.25)/0.05)^2)' }], OPEN, 0.55);
  const { faces, fields } = finished({ problem, mesh: BASE, adapt: { levels: 7 } });
  const moment = (n) =>
    fields.u.reduce((sum, u, i) => sum + (u * (faces[i + 1] ** n - faces[i] ** n)) / n, 0);
  expect(moment(2) / moment(1)).toBeCloseTo(0.8 - 0.036, 2);
});

test('sloping data that enter through an outflow are met by the finest cells', () => {
  const problem = scalarOn({ type: 'advection' }, [{ u: 'sin(3*x)' }], OPEN, 0.5);
  const exact = { u: 'sin(3*max(x - t, 0))' };
  const input = { problem: { ...problem, exact }, mesh: BASE, adapt: { levels: 4 } };
  expect(againstFinest(input).excess).toBeLessThan(1.15);
});
