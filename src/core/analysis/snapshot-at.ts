import { countBelow } from '../base/lists.ts';

/** The index of a run's last snapshot up to a time, to rounding. */
export function snapshotAt(
  { snapshotTimes }: { snapshotTimes: number[] },
  time = Infinity,
): number {
  return Math.max(countBelow(snapshotTimes, time * (1 + 1e-12)) - 1, 0);
}

/** Where a run's time ends: at its end time, unless it became steady before. */
export function lastTimeOf(run: { status: string; time: number; endTime: number }): number {
  return run.status === 'done' ? run.time : run.endTime;
}
