import { expect, test } from 'vitest';
import { findAccuracy } from '../../../src/core/index.ts';
import { BASE } from '../../support/adaptive.ts';
import { finished, refusal } from '../../support/runs.ts';

test.each([
  ['sod', 1e-3, 2.5],
  ['advection-sine', 1e-7, 10],
])('%s is taken to an error of %d, and not far beyond', (problem, target, excess) => {
  const { case: found, confidence } = findAccuracy({ problem, mesh: BASE }, target);
  const [{ l1 }] = Object.values(finished(found).errors);
  expect(confidence).toBe('measured');
  expect(l1).toBeLessThanOrEqual(target);
  expect(l1).toBeGreaterThan(target / excess);
});

test('without an exact solution, the trials estimate their own errors', () => {
  // Typed so, Sod's tube is not recognised, while its true error can still be had.
  const sod = finished({ problem: 'sod', mesh: BASE }).case;
  const [left, right] = sod.problem.initial;
  const disguised = { ...sod.problem, initial: [{ ...left, rho: '1 + 0*x' }, right] };
  const {
    case: found,
    estimate,
    confidence,
  } = findAccuracy({ problem: disguised, mesh: BASE }, 4e-4);
  const { l1 } = finished({ ...found, problem: 'sod' }).errors.rho;
  expect(confidence).toBe('likely');
  expect(l1).toBeLessThan(4e-4);
  expect(Math.abs(Math.log(estimate / l1))).toBeLessThan(Math.log(1.6));
});

test('a target that is out of reach is refused, with the reason', () => {
  const input = { problem: 'burgers-step', mesh: BASE, time: { cfl: 0.9 } };
  expect(refusal(() => findAccuracy(input, 1e-12))).toMatch(
    /would need about \d+ levels, past the limit of 20/,
  );
  expect(refusal(() => findAccuracy(input, 0))).toBe('The target error must be a positive number.');
});
