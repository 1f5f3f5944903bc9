import { Simulation } from '../simulation.ts';
import type { Snapshot } from '../snapshot.ts';
import type { Hook } from './hook.ts';

/** The exact times of the snapshots after the initial one. */
export function snapshotTimes(endTime: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) =>
    k === count - 1 ? endTime : (endTime * (k + 1)) / count,
  );
}

/** Lands on each snapshot's time, and hands over the state there and wherever the run ends. */
export class SnapshotHook implements Hook {
  /** The time spent on snapshots, which is no part of solving. */
  seconds = 0;

  private readonly simulation: Simulation;
  private readonly receive: ((snapshot: Snapshot) => void) | undefined;
  private readonly times: number[];
  private next = 0;
  /** The count of steps at the last snapshot. */
  private steps: number;

  /** The state that a run is resumed from has been handed over before. */
  constructor(simulation: Simulation, receive: SnapshotHook['receive'], isResumed: boolean) {
    const { setup, counters } = simulation;
    this.simulation = simulation;
    this.receive = receive;
    this.times = snapshotTimes(setup.model.endTime, setup.case.snapshots);
    this.steps = isResumed ? counters.steps : NaN;
  }

  beforeRun(): void {
    this.take();
  }

  nextStop(time: number): number {
    while (this.times[this.next] <= time) this.next++;
    return this.times[this.next];
  }

  afterStep(): void {
    if (this.simulation.counters.time === this.times[this.next]) this.take();
  }

  afterRun(): void {
    this.take();
  }

  private take(): void {
    const { simulation } = this;
    if (simulation.counters.steps === this.steps) return;
    this.steps = simulation.counters.steps;
    const began = performance.now();
    this.receive?.(simulation.snapshot());
    this.seconds += (performance.now() - began) / 1000;
  }
}
