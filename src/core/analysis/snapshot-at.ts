import { countBelow } from '../base/lists.ts';

/** The index of a run's last snapshot up to a time, to rounding. */
export function snapshotAt(
  { snapshotTimes }: { snapshotTimes: number[] },
  time = Infinity,
): number {
  return Math.max(countBelow(snapshotTimes, time * (1 + 1e-12)) - 1, 0);
}
