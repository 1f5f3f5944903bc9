import { expect, test } from 'vitest';
import { useNativeKernel } from '../../src/native/index.ts';
import { examine } from '../support/random-problems/checks.ts';
import { randomProblem } from '../support/random-problems/problems.ts';

/** `SHOCKGRID_SEEDS=1-10000` runs the whole sweep, and `SHOCKGRID_SEEDS=87` one problem of it. */
const [first, last = first] = (process.env.SHOCKGRID_SEEDS ?? '1-500').split('-').map(Number);

test(`the random problems ${first} to ${last} get answers that may be right`, () => {
  useNativeKernel();
  const counts = {};
  const findings = [];
  for (let seed = first; seed <= last; seed++) {
    const problem = randomProblem(seed);
    const { held, faults } = examine(problem);
    for (const name of held) counts[name] = (counts[name] ?? 0) + 1;
    if (faults.length > 0) findings.push({ seed, faults, case: JSON.stringify(problem.input) });
  }
  console.log('How often each check held:', JSON.stringify(counts));
  expect(findings).toEqual([]);
}, 3_600_000);
