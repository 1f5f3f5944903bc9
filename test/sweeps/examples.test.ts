import { expect, test } from 'vitest';
import { EXAMPLES } from '../../src/cli/examples.ts';
import { openTerminal } from '../support/terminal.ts';

test('the examples in the commands’ help work', async () => {
  const terminal = openTerminal();
  for (const example of Object.values(EXAMPLES).flat()) {
    const { status, err } = await terminal.run(...example.split(' '));
    expect(status, `${example}\n${err}`).toBe(0);
  }
});
