import { expect, test } from 'vitest';
import { openTerminal } from '../support/terminal.ts';

test('advice that only the run could give is among its advice', async () => {
  const { advice } = await openTerminal().json(
    'run',
    'sod',
    ...['--set', 'problem.boundary.right=inflow', '--set', 'problem.endTime=0.4'],
    ...['--reference', 'never'],
  );
  // Sod's shock arrives at t = 0.285.
  expect(advice).toEqual([
    {
      kind: 'unmet-inflow',
      message: expect.stringMatching(/^From t = 0\.2[78]\d* on, .* right inflow/),
    },
  ]);
});
