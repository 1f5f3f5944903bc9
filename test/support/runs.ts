import { expect } from 'vitest';
import { InputError, solve } from '../../src/core/index.ts';

export const OPEN = { left: 'outflow', right: 'outflow' };
export const WALLS = { left: 'wall', right: 'wall' };

/** Solves a case that must finish. */
export function finished(input) {
  const solution = solve(input);
  expect(solution.failure).toBeUndefined();
  expect(solution.status).toBe('done');
  return solution;
}

/** The message of the input error that `action` must throw. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return expect.unreachable('The input was accepted.');
}

export const largest = (values) =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const smallest = (values) =>
  values.reduce((least, value) => Math.min(least, value), Infinity);

export function largestDifference(a, b) {
  expect(a.length).toBe(b.length);
  return largest(Array.from(a, (value, i) => value - b[i]));
}

/** A Riemann problem on [0, 1], with the jump in the middle. */
export function tube(equation, left, right, endTime, boundary = OPEN) {
  return { equation, domain: [0, 1], initial: [{ until: 0.5, ...left }, right], boundary, endTime };
}
