import { getPriority } from 'node:os';
import { expect, test, vi } from 'vitest';
import { lowerPriority } from '../../src/worker/priority.ts';

test.each(['win32', 'darwin'])('on %s no priority is changed', (platform) => {
  const set = vi.fn();
  lowerPriority(platform, set);
  expect(set).not.toHaveBeenCalled();
});

test('on Linux a lower priority is asked for, and a refusal does not matter', () => {
  const refuse = vi.fn(() => {
    throw new Error('EPERM');
  });
  lowerPriority('linux', refuse);
  expect(refuse).toHaveBeenCalledWith(Math.min(getPriority() + 5, 19));
});
