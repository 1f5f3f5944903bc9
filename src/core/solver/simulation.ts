import { brief } from '../base/phrases.ts';
import { Kernel, type Execution } from '../kernel/kernel.ts';
import type { Register } from '../kernel/layout.ts';
import type { MeshState } from '../problem/fields.ts';
import { registerPlan, RUNGE_KUTTA, type Integrator } from '../scheme/integrators.ts';
import { boundaryConditions } from './boundaries.ts';
import { breakdown, diagnose, type Breakdown } from './breakdown.ts';
import type { GhostRule } from './ghosts.ts';
import type { Setup } from './setup.ts';
import { stepRule, surveyWaves, type WaveMeter } from './time-step.ts';

/** What a run has counted so far. With the cell averages, it is all that the run remembers. */
export interface Counters {
  time: number;
  steps: number;
  /** How often a step was repeated at half the size. */
  retries: number;
  /** How many cells the positivity limiter acted on, summed over the stages of accepted steps. */
  limitedCells: number;
  /** How much of each conserved variable has come in through the boundaries, net. */
  inflow: number[];
}

export interface Snapshot {
  counters: Counters;
  /** The same array as in the snapshot before, unless the mesh has changed. */
  faces: Float64Array;
  state: MeshState;
}

export function initialSnapshot({ initial, grid }: Setup): Snapshot {
  return {
    faces: grid.faces,
    state: initial,
    counters: { time: 0, steps: 0, retries: 0, limitedCells: 0, inflow: initial.map(() => 0) },
  };
}

const MAX_HALVINGS = 20;
/** A step may stretch by this share to land on a snapshot, rather than leave a sliver. */
const STRETCH = 1e-9;
/** Wave speeds that have grown this much are those of a blow-up, which would otherwise run for ever. */
const COLLAPSE = 1e5;

/** Advances a case in time, one step at a time. */
export class Simulation {
  readonly counters: Counters;

  private readonly setup: Setup;
  private readonly kernel: Kernel;
  private readonly integrator: Integrator;
  private readonly fillGhosts: GhostRule;
  private readonly stepSize: (largest: WaveMeter) => number;
  /** The register of each state within a step. The first holds the solution. */
  private states: Register[];

  constructor(setup: Setup, start: Snapshot, execution: Execution = {}) {
    const { model, grid, case: source } = setup;
    const integrator = RUNGE_KUTTA[source.time.integrator];
    const plan = registerPlan(integrator);
    const kernel = new Kernel(model, source.scheme, grid, Math.max(...plan) + 1, execution);
    this.setup = setup;
    this.kernel = kernel;
    this.integrator = integrator;
    this.states = plan.map((index) => kernel.map.registers[index]);
    this.fillGhosts = boundaryConditions({
      model,
      grid,
      kernel,
      integrator,
      order: source.scheme.order,
    });
    this.stepSize = stepRule(source, model, grid);

    const { state, counters } = start;
    state.forEach((column, k) => kernel.column(this.states[0], k).set(column));
    this.counters = structuredClone(counters);
  }

  snapshot(): Snapshot {
    const state = this.setup.initial.map(
      (_, k) => new Float64Array(this.kernel.column(this.states[0], k)),
    );
    return { counters: structuredClone(this.counters), faces: this.setup.grid.faces, state };
  }

  /** Takes one step, which ends at `until` at the latest. After a breakdown, the state is unchanged. */
  step(until: number): Breakdown | undefined {
    const { kernel, counters } = this;
    const { model, case: source } = this.setup;
    const { time } = counters;
    const largest: WaveMeter = (kind) => kernel.largest({ kind, input: this.states[0] });

    this.fillGhosts(this.states[0], { time, dt: 0, stage: 0 });
    const globalSpeed = source.scheme.flux === 'global-lf' ? largest('speed') : 0;
    const allowed = this.stepSize(largest);
    if (!(allowed * COLLAPSE * this.setup.estimatedSteps >= model.endTime))
      return this.collapse(allowed);

    const remaining = until - time;
    let dt = allowed * (1 + STRETCH) >= remaining ? remaining : allowed;
    const mayRetry = source.scheme.positivity && model.equation.positives.length > 0;
    for (let halvings = 0; ; halvings++) {
      // The step that is taken is the one by which the time can advance, so the two cannot drift.
      const fault = this.attempt(dt === remaining ? dt : time + dt - time, globalSpeed);
      if (!fault) break;
      if (!mayRetry || halvings === MAX_HALVINGS) return fault;
      counters.retries++;
      dt /= 2;
    }
    counters.time = dt === remaining ? until : time + dt;
    counters.steps++;
    return undefined;
  }

  /** Runs all stages of a step. Only if every one succeeds does the result become the solution. */
  private attempt(dt: number, globalSpeed: number): Breakdown | undefined {
    const { kernel, counters, states } = this;
    const { stages, tableau } = this.integrator;
    const inflow = counters.inflow.map(() => 0);
    kernel.limitedCells = 0;

    for (let stage = 0; stage < stages.length; stage++) {
      const [input, output] = [states[stage], states[stage + 1]];
      const blends = stages[stage].blends.map(({ state, weight }) => ({
        register: states[state],
        weight,
      }));
      if (stage > 0) this.fillGhosts(input, { time: counters.time, dt, stage });
      const fault = kernel.stage({
        kind: 'stage',
        input,
        output,
        dt: dt * stages[stage].share,
        blends,
        globalSpeed,
      });
      if (fault)
        return diagnose(this.setup.model, this.setup.grid, kernel, output, fault, counters.time);

      const duration = dt * tableau[stages.length][stage];
      for (let k = 0; k < inflow.length; k++) inflow[k] += duration * kernel.netInflow(k);
    }

    const [old, result] = [states[0], states[stages.length]];
    this.states = states.map((register) =>
      register === old ? result : register === result ? old : register,
    );
    inflow.forEach((amount, k) => (counters.inflow[k] += amount));
    counters.limitedCells += kernel.limitedCells;
    return undefined;
  }

  private collapse(dt: number): Breakdown {
    const { model, grid } = this.setup;
    const { tightestCell } = surveyWaves(model, grid, (cell) =>
      this.kernel.read(this.states[0], cell),
    );
    return breakdown(this.counters.time, grid.faces[tightestCell], {
      quantity: 'time step',
      event: `collapsed to ${brief(dt)}`,
    });
  }
}
