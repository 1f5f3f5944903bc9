import type { Averages } from '../probes/point-state.ts';
import { probesOf, type Probe } from '../probes/probe.ts';
import { keepExtremes, openStretch, samplesKept, wholeSteps } from '../probes/thinning.ts';
import type { Simulation } from '../simulation.ts';
import type { Hook } from './hook.ts';

/** A list of numbers that grows. */
class Pile {
  private numbers = new Float64Array(1024);
  private length = 0;

  add(more: Float64Array): void {
    if (this.length + more.length > this.numbers.length) {
      const larger = new Float64Array(2 * this.numbers.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    for (let k = 0; k < more.length; k++) this.numbers[this.length++] = more[k];
  }

  empty(): Float64Array {
    const all = this.numbers.slice(0, this.length);
    this.length = 0;
    return all;
  }
}

/** Reads each probe after every step, and holds the samples until a snapshot takes them along. */
export class ProbeHook implements Hook {
  private readonly simulation: Simulation;
  private readonly probes: Probe[];
  private readonly piles: Pile[];
  private readonly wholeSteps: number;
  private readonly averages: Averages;

  /** `pending` are samples that no snapshot has carried yet. */
  constructor(simulation: Simulation, pending: Float64Array[] = []) {
    const { setup, kernel } = simulation;
    this.simulation = simulation;
    this.probes = probesOf(setup);
    this.piles = this.probes.map(() => new Pile());
    this.wholeSteps = wholeSteps(this.probes.length, setup.initial.length);
    this.averages = { values: kernel.values, start: 0, stride: 0 };
    pending.forEach((samples, k) => this.piles[k].add(samples));
  }

  afterStep(): void {
    const { probes, piles, averages } = this;
    const { counters, grid, kernel, solution } = this.simulation;
    averages.values = kernel.values;
    averages.start = solution;
    averages.stride = kernel.map.stride;
    for (const probe of probes) probe.read(grid, averages, counters.time);
    if (counters.steps > this.wholeSteps) return this.thin();
    for (let k = 0; k < probes.length; k++) piles[k].add(probes[k].sample);
  }

  /** Each probe's samples since the last call. */
  takeSamples(): Float64Array[] {
    return this.piles.map((pile) => pile.empty());
  }

  private thin(): void {
    const { probes, piles } = this;
    const { counters } = this.simulation;
    counters.stretch ??= openStretch(
      probes.map(({ sample }) => sample),
      counters.steps,
      this.wholeSteps,
    );
    const { kept, until } = counters.stretch;
    for (let k = 0; k < probes.length; k++) keepExtremes(kept[k], probes[k].sample);
    if (counters.steps < until) return;
    for (let k = 0; k < probes.length; k++) piles[k].add(samplesKept(kept[k]));
    counters.stretch = undefined;
  }
}
