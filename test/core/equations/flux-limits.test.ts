import { expect, test } from 'vitest';
import { solve } from '../../../src/core/index.ts';
import { faultCase } from '../../support/faults.ts';
import { finished, largestDifference, refusal, tube } from '../../support/runs.ts';

const step = (flux, left, right) => ({
  problem: tube({ type: 'scalar', flux }, { u: left }, { u: right }, 0.15),
  mesh: { type: 'uniform', cells: 60 },
});

/** The left face of the first cell below `level`. */
const frontOf = ({ faces, fields }, level) => faces[fields.u.findIndex((u) => u < level)];

test('Manning’s law moves its shock at f(1)/1', () => {
  expect(frontOf(finished(faultCase('manning')), 0.5)).toBeCloseTo(0.5, 6);
});

test('Corey’s flux runs to the end of its range, with Welge’s front', () => {
  const solution = finished(faultCase('corey'));
  expect(frontOf(solution, (0.2 + 0.556) / 2)).toBeCloseTo(0.47, 6);
  expect(solution.diagnostics.conservation.u.final).toBeCloseTo(0.4, 2);
});

test.each([
  ['u*u^(2/3)', 'u^(5/3)', 1, 0],
  ['u^2/sqrt(u)', 'u^1.5', 0, 1],
  ['sqrt(u^3)', 'u^1.5', 1, 0],
  ['1/(1 + ((1-u)/u)^2)', 'u^2/(u^2 + (1-u)^2)', 1, 0],
  ['(1-u)*sqrt(1-u)', '(1-u)^1.5', 1, 0],
  ['u^3/abs(u)', 'u*abs(u)', -1, 1],
  ['(u^3 - 0.027)/(u - 0.3)', 'u^2 + 0.3*u + 0.09', 1, 0.3],
  ['(u^3 - 0.027)/(u - 0.3)', 'u^2 + 0.3*u + 0.09', -1, 1],
  ['(exp(2*u) - 1)/(exp(u) - 1)', 'exp(u) + 1', 1, 0],
  ['u*sin(2*u)/sin(u)', '2*u*cos(u)', 1, -1],
])('%s runs as %s does, from %f to %f', (typed, plain, left, right) => {
  const [ours, theirs] = [typed, plain].map((flux) => finished(step(flux, left, right)));
  expect(largestDifference(ours.fields.u, theirs.fields.u)).toBeLessThan(1e-5);
  expect(ours.errors.u.l1).toBeCloseTo(theirs.errors.u.l1, 5);
});

test('Greenberg’s flux, whose slope grows as a logarithm, gives its fan', () => {
  const { fields } = finished(step('-u*log(u)', 1, 0));
  const fan = fields.u.map((_, i) => Math.min(1, Math.exp(-1 - ((i + 0.5) / 60 - 0.5) / 0.15)));
  expect(largestDifference(fields.u, fan)).toBeLessThan(0.05);
});

test.each([
  ['sqrt(u)', 1, 0, '0'],
  ['u/abs(u)', 1, -0.7, '0'],
  ['1/(u - 0.3)', 1, -1, '0.3'],
  ['u^1.5', 1, -0.001, '-0.001'],
])('%s has no limit, and is refused', (flux, left, right, place) => {
  expect(refusal(() => solve(step(flux, left, right))).replace('−', '-')).toContain(
    `not finite at u = ${place}.`,
  );
});
