import { expect, test } from 'vitest';
import { roomForMemories } from '../../../src/native/address-space.ts';
import { threadLimits } from '../../../src/workspace/execution/thread-limits.ts';

const IN_ELECTRON = roomForMemories({ bytes: 2 ** 40, isGuarded: true });

test.each([1, 2, 8, 16, 17, 64, 128, 1024])('the threads of %i cores fit in Electron', (cores) => {
  const { solvers, helpers } = threadLimits(cores, IN_ELECTRON);
  expect(solvers).toBe(Math.min(cores, 16));
  expect(helpers).toBeGreaterThanOrEqual(15);
  expect(5 * 3 + solvers * 4 + helpers).toBeLessThan(128);
});

test.each([
  { bytes: Infinity, isGuarded: true },
  { bytes: 2 ** 33, isGuarded: false },
])('nothing is limited in $bytes bytes, guarded: $isGuarded', (space) => {
  expect(threadLimits(128, roomForMemories(space))).toEqual({ solvers: 128, helpers: Infinity });
});

test('in a small address space, one run is solved at a time', () => {
  expect(threadLimits(128, 8)).toEqual({ solvers: 1, helpers: 0 });
});
