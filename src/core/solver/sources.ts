import { real } from '../formula/evaluate.ts';
import type { Kernel } from '../kernel/kernel.ts';
import type { Register } from '../kernel/layout.ts';
import type { SourceTask, StageTask } from '../kernel/tasks.ts';
import { sourcePanelsInTime, stepsForMovingSource } from '../problem/source-features.ts';
import type { Integrator } from '../scheme/integrators.ts';
import { Corners } from './boundaries/timetable.ts';
import type { Setup } from './setup.ts';
import type { Counters } from './snapshot.ts';
import { hasFixedStep } from './step-size.ts';

function sumOf(values: Float64Array, start: number, count: number): number {
  const end = start + count;
  // Two sums do not wait for each other.
  let even = count % 2 === 1 ? values[end - 1] : 0;
  let odd = 0;
  for (let i = start; i + 1 < end; i += 2) {
    even += values[i];
    odd += values[i + 1];
  }
  return even + odd;
}

/** What a balance law adds to a time step: a limit to its size, the times of its stages, and the books. */
export class Sources {
  private readonly kernel: Kernel;
  private readonly counters: Counters;
  private readonly added: number[];
  private readonly corners: Corners;
  /** Undefined where no source has a say in the step. */
  private readonly cfl: number | undefined;
  private readonly longestStep: number;
  private readonly followingStep: (time: number) => number;
  private readonly task: SourceTask = { kind: 'source', input: 0, time: NaN, horizon: NaN };

  constructor({ model, case: source }: Setup, kernel: Kernel, counters: Counters) {
    this.kernel = kernel;
    this.counters = counters;
    this.added = counters.added ??= counters.inflow.map(() => 0);
    this.corners = new Corners({ panels: sourcePanelsInTime(model) });
    this.cfl = model.equation.source && !hasFixedStep(source) ? real(source.time.cfl) : undefined;
    this.followingStep = stepsForMovingSource(model);
    this.longestStep = model.endTime / source.snapshots;
  }

  /** The step that the source allows, where the waves allow `dt`. */
  shortened(dt: number, solution: Register): number {
    const { task, cfl, corners } = this;
    if (cfl === undefined) return dt;
    const { time } = this.counters;
    task.input = solution;
    task.time = corners.withinStep(time, time);
    task.horizon = corners.withinStep(time, time + Math.min(dt, this.longestStep)) - task.time;
    return Math.min(dt, this.followingStep(time), cfl / this.kernel.largest(task));
  }

  /** Tells a stage its time, and its weight in a step of size `dt`. */
  schedule(task: StageTask, dt: number, { times, tableau }: Integrator): void {
    const { time } = this.counters;
    task.time = this.corners.withinStep(time, time + dt * times[task.stage]);
    task.duration = dt * tableau[tableau.length - 1][task.stage];
  }

  /** Counts what was added in the step that has just been accepted. */
  book(): void {
    const { map, values, cells } = this.kernel;
    map.balance?.booked.forEach((variable, entry) => {
      this.added[variable] += sumOf(values, map.ledgers + entry * map.stride, cells);
    });
  }
}
