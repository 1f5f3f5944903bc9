import { brief } from '../base/phrases.ts';
import { SIDES, type Side } from '../case/schema.ts';
import type { Release } from '../solver/boundaries/condition.ts';
import type { Counters } from '../solver/snapshot.ts';

/** An open boundary that let go of its value, since the flow there was not subcritical. */
export interface ReleasedBoundary extends Omit<Release, 'duration'> {
  side: Side;
  /** Of the run's time. */
  share: number;
}

/** A smaller share may come from the first steps alone, or from a wave that passes. */
const NOTABLE_SHARE = 0.02;

/** Of a flow that has settled, only the last state counts. */
export function releasedBoundariesOf({
  boundaries = [],
  time,
  steady,
}: Counters): ReleasedBoundary[] {
  return boundaries.flatMap(({ release }, end) => {
    if (!release) return [];
    const { duration, ...rest } = release;
    const share = duration / time;
    const isNotable = steady?.settled ? release.until >= time * (1 - 1e-12) : share > NOTABLE_SHARE;
    return isNotable ? { side: SIDES[end], ...rest, share } : [];
  });
}

export function releaseInWords({
  side,
  name,
  regime,
  since,
  until,
  share,
}: ReleasedBoundary): string {
  const times = `between t = ${brief(since, 3)} and ${brief(until, 3)} (${Math.round(100 * share)}% of the run)`;
  return regime === 'free-outflow'
    ? `The ${side} boundary could not hold its ${name === 'reservoir' ? 'pressure' : name} ${times}: the flow left there at the speed of its waves or faster, so it flowed out freely.`
    : `The flow entered at the ${side} boundary at the speed of its waves ${times}, which is the most that a given ${name} allows. For a faster flow, give its whole state as an inflow.`;
}
