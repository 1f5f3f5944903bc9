import type { Execution } from '../kernel/kernel.ts';
import type { Breakdown } from './breakdown.ts';
import type { Setup } from './setup.ts';
import { initialSnapshot, Simulation, type Counters, type Snapshot } from './simulation.ts';

export interface MarchOptions extends Execution {
  /** Is given, to keep: the initial state, each snapshot, and the last state of a run that ends early. */
  onSnapshot?: (snapshot: Snapshot) => void;
  /** Is asked before each step; the run is cancelled when it answers false. */
  shouldContinue?: (counters: Readonly<Counters>) => boolean;
  /** A snapshot of the same case from which to go on. */
  start?: Snapshot;
}

export interface Outcome {
  status: 'done' | 'failed' | 'cancelled';
  breakdown?: Breakdown;
  /** The last good state. */
  last: Snapshot;
  /** The time spent on stepping alone. */
  solveSeconds: number;
}

/** The exact times of the snapshots after the initial one. */
export function snapshotTimes(endTime: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) =>
    k === count - 1 ? endTime : (endTime * (k + 1)) / count,
  );
}

/** Steps a case to its end time, landing on each snapshot's time on the way. */
export function march(
  setup: Setup,
  { onSnapshot, shouldContinue, start, ...execution }: MarchOptions = {},
): Outcome {
  const simulation = new Simulation(setup, start ?? initialSnapshot(setup), execution);
  const { counters } = simulation;
  const outcome: Omit<Outcome, 'last'> = { status: 'done', solveSeconds: 0 };
  if (!start) onSnapshot?.(simulation.snapshot());

  for (const until of snapshotTimes(setup.model.endTime, setup.case.snapshots)) {
    const [began, stepsBefore] = [performance.now(), counters.steps];
    while (counters.time < until && outcome.status === 'done') {
      if (shouldContinue?.(counters) === false) outcome.status = 'cancelled';
      else outcome.breakdown = simulation.step(until);
      if (outcome.breakdown) outcome.status = 'failed';
    }
    outcome.solveSeconds += (performance.now() - began) / 1000;
    if (counters.steps > stepsBefore) onSnapshot?.(simulation.snapshot());
  }
  return { ...outcome, last: simulation.snapshot() };
}
