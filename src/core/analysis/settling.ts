import { brief } from '../base/phrases.ts';
import type { Setup } from '../solver/setup.ts';
import type { Snapshot } from '../solver/snapshot.ts';
import { steadyTolerance, type Change } from '../solver/steady/record.ts';
import {
  exactShocksInWords,
  shocksInWords,
  standingShocks,
  type StandingShock,
} from './standing-shocks.ts';

/** How a run with `time.steady` has fared. */
export interface Settling {
  settled: boolean;
  tolerance: number;
  /** That of the last window. Absent if the run was too short for two windows. */
  change?: number;
  history: Change[];
  /** Only of a gas or water that has settled. */
  shocks?: StandingShock[];
}

export function settlingOf(setup: Setup, last: Snapshot): Settling | undefined {
  const { steady } = last.counters;
  const tolerance = steadyTolerance(setup.case.time);
  if (!steady || tolerance === undefined) return undefined;
  const { settled, history } = steady;
  const shocks = settled && standingShocks(setup.model, last);
  return { settled, tolerance, change: history.at(-1)?.change, history, ...(shocks && { shocks }) };
}

/** The factor by which the change must have fallen in the last half of a run to count as falling. */
const FALLING = 2;

/** When the change would reach the tolerance at its recent rate; undefined if it is not falling. */
function forecast({ history, tolerance }: Settling): number | undefined {
  const recent = history.slice(Math.floor((history.length - 1) / 2));
  const half = Math.floor(recent.length / 2);
  if (half === 0) return undefined;
  const [early, late] = [recent.slice(0, half), recent.slice(-half)].map((part) =>
    part.reduce((peak, entry) => (entry.change > peak.change ? entry : peak)),
  );
  if (!(early.change > FALLING * late.change)) return undefined;
  const rate = Math.log(early.change / late.change) / (late.time - early.time);
  return late.time + Math.log(late.change / tolerance) / rate;
}

function whyUnsettled(settling: Settling): string {
  const { change, tolerance, history } = settling;
  if (change === undefined)
    return 'its waves must cross the domain at least twice for that to show. Take a later end time.';
  if (change <= tolerance) return 'the data that drive it were still changing.';
  const still = `it still changes by ${brief(change, 2)}, against a tolerance of ${brief(tolerance, 2)}.`;
  const time = forecast(settling);
  if (time !== undefined)
    return `${still} At this rate it would settle near t = ${brief(time, 2)}.`;
  return history.length < 10
    ? `${still} Take a later end time.`
    : `${still} The change has stopped falling, so the flow may have no steady state.`;
}

/** One or two sentences on a run that is done, and whose last state is at `time`. */
export function settlingInWords(settling: Settling, time: number): string {
  const shocks = settling.shocks
    ? ` ${shocksInWords(settling.shocks)} ${exactShocksInWords(settling.shocks)}`.trimEnd()
    : '';
  return settling.settled
    ? `The flow settled at t = ${brief(time)}, to a change of ${brief(settling.change ?? 0, 2)}.${shocks}`
    : `The flow has not settled by the end time ${brief(time)}: ${whyUnsettled(settling)}`;
}
