import type { Arithmetic } from '../../arithmetic/arithmetic.ts';
import { range } from '../../base/lists.ts';

/** What a scalar meets on its way to an inflow. */
export interface Approach<T> {
  /** The boundary's value at a time. */
  arriving: (time: T) => T;
  /** Positive. */
  inwardSpeed: (u: T) => T;
  /** At a distance beyond the boundary. */
  source: (distance: T, time: T, u: T) => T;
}

/** Follows the characteristic that arrives at `time` back over `distance`, to its u and how much earlier that was. */
function followedBack<T>(
  ops: Arithmetic<T>,
  approach: Approach<T>,
  time: T,
  distance: T,
  steps: number,
): T[] {
  const { of, add, sub, mul, div, neg, abs, ifLess } = ops;
  const h = div(distance, steps);
  const slopesAt = (place: number, [u, lead]: T[]): T[] => {
    const slowness = div(1, approach.inwardSpeed(u));
    return [neg(mul(slowness, approach.source(mul(place, h), sub(time, lead), u))), slowness];
  };
  return range(steps).reduce(
    (start, step) => {
      const moved = (share: number, slopes: T[]): T[] =>
        start.map((y, k) => add(y, mul(share, h, slopes[k])));
      const k1 = slopesAt(step, start);
      const k2 = slopesAt(step + 0.5, moved(0.5, k1));
      const k3 = slopesAt(step + 0.5, moved(0.5, k2));
      const k4 = slopesAt(step + 1, moved(1, k3));
      const [u, lead] = moved(
        1 / 6,
        k1.map((_, k) => add(k1[k], mul(2, add(k2[k], k3[k])), k4[k])),
      );
      // A source that the cells do not resolve would grow without bound on the way back.
      const allowed = add(abs(sub(k2[0], k1[0])), mul(1e-3, abs(k1[0])));
      return [ifLess(allowed, abs(sub(k3[0], k2[0])), start[0], u), lead];
    },
    [approach.arriving(time), of(0)],
  );
}

/**
 * A scalar's value at a distance beyond an inflow, which its source will have turned into the given one when
 * it arrives. Each round finds the time of that arrival to one more order.
 */
export function beforeSource<T>(
  ops: Arithmetic<T>,
  approach: Approach<T>,
  time: T,
  distance: T,
  order: number,
): T {
  const steps = Math.max(1, order - 4);
  const arrival = range(order - 1).reduce(
    (guess) => ops.add(time, followedBack(ops, approach, guess, distance, 1)[1]),
    time,
  );
  return followedBack(ops, approach, arrival, distance, steps)[0];
}
