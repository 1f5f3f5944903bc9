import { expect, test } from 'vitest';
import { parseCase } from '../../src/core/index.ts';
import { closestFit, gaugeVerdict } from '../../src/renderer/compare/probes/gauge-verdict.ts';

const RUNS = [1, 2].map((id) => ({
  id,
  status: 'done',
  meshType: 'uniform',
  case: parseCase('sod'),
}));
const offBy = (rms, points = 9) => ({ p: { rms, points } });
const verdict = (first, second, fits = {}) =>
  gaugeVerdict(RUNS, { misfits: { 1: offBy(first), 2: offBy(second) }, fits }, 'p', 'g.csv');

test('no run is called the closest in a tie', () => {
  expect(verdict(5, 5)).toBe('Uniform #1 and Uniform #2 are equally far off g.csv, by 5 (rms).');
});

test('a ranking that another delay would overturn says so', () => {
  expect(verdict(5, 8, { 2: { delay: 1, misfits: offBy(0.5) } })).toMatch(
    /^Uniform #1 is closest.* At its best delay, Uniform #2 is off by only 0.5\.$/,
  );
  expect(verdict(5, 8, { 1: { delay: 1, misfits: offBy(4.9) } })).not.toContain('delay');
});

test('a run does not win by missing most of the record', () => {
  const fits = { 1: { delay: 1, misfits: offBy(2) }, 2: { delay: 3, misfits: offBy(1, 4) } };
  expect(closestFit(RUNS, fits, 'p').delay).toBe(1);
});
