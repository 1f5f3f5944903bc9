import { SIDES } from '../case/schema.ts';
import type { Counters } from '../solver/snapshot.ts';

/** An inflow through which waves left, so that its flux was not that of the prescribed state. */
export interface UnmetInflow {
  side: (typeof SIDES)[number];
  /** The first time at which that happened. */
  since: number;
  /** The share of all that crossed this end which did so otherwise than prescribed. */
  share: number;
}

/** A smaller share may come from the first steps alone, in which the waves are not yet apart. */
const NOTABLE_SHARE = 0.05;

export function unmetInflowsOf({ boundaries = [] }: Counters): UnmetInflow[] {
  return boundaries.flatMap(({ uptake }, end) =>
    uptake && uptake.mismatched > NOTABLE_SHARE * uptake.traffic
      ? { side: SIDES[end], since: uptake.since, share: uptake.mismatched / uptake.traffic }
      : [],
  );
}
