import { expect, test } from 'vitest';
import { hasPassed, noWorse, within } from '../../src/core/paper/findings.ts';
import { openTerminal } from '../support/terminal.ts';

test('the paper command meets every criterion', async () => {
  const { passed, tests } = await openTerminal().json('paper');
  expect(
    tests.flatMap(({ findings }) => findings.filter((finding) => finding.passed === false)),
  ).toEqual([]);
  expect(tests.map(({ findings }) => findings.filter((finding) => finding.passed).length)).toEqual([
    40, 40, 13, 13, 10, 8,
  ]);
  expect(passed).toBe(true);
});

test('a criterion fails on a figure that is off, or missing', () => {
  for (const finding of [
    within('', 1.2, 1, 0.15),
    within('', NaN, 1, 0.15),
    noWorse('', 2, 1),
    noWorse('', NaN, 1),
  ]) {
    expect(hasPassed({ findings: [finding] })).toBe(false);
  }
});
