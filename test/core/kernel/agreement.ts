import { expect } from 'vitest';
import { againstReference } from '../../support/kernel-check.ts';

const ROUNDING = 1e-12;

/** At orders 9 and 11 the weights can amplify one bit beside a jump a million times over. */
const allowance = ({ sensitivity }, { scheme }) =>
  scheme?.order >= 9 ? Math.max(ROUNDING, 30 * sensitivity) : ROUNDING;

export function expectAgreement(problem, options) {
  const result = againstReference(problem, options);
  expect(result.status).toBe('done');
  expect(result.counters.steps).toBeGreaterThan(1);
  expect(result.counters.steps).toBe(result.referenceSteps);
  expect(result.difference, JSON.stringify(options)).toBeLessThan(allowance(result, options));
  return result;
}
