import {
  parseExperiment,
  type Experiment,
  type ExperimentInput,
} from '../../core/lab/experiment.ts';
import { inspect, type Inspection } from '../../core/lab/inspect.ts';
import { call } from '../api/client.ts';
import { attempt } from '../state/attempt.ts';
import { currentView } from '../state/navigation.ts';
import { notices } from '../state/notices.svelte.ts';
import { Remembered } from '../state/remembered.svelte.ts';

const WORKED_EXAMPLE = parseExperiment({
  kind: 'averages',
  formula: 'sin(3x) + (x > 0.2 ? 1 : 0)',
  positions: [-2.6, -1.4, -0.6, 0.4, 1, 2.3],
  target: 0.4,
});

/** The stencil in the Lab. It holds what was typed, so it may be invalid; `error` then says why. */
class Lab {
  readonly #saved = new Remembered<Experiment>('lab', WORKED_EXAMPLE);
  #last: Inspection = inspect(WORKED_EXAMPLE);
  readonly #inspected = $derived(attempt(() => inspect(parseExperiment(this.experiment))));

  /** The last that was valid, so that the plot stays while a field is being typed. */
  readonly inspection: Inspection = $derived((this.#last = this.#inspected.value ?? this.#last));
  readonly error = $derived(this.#inspected.error);
  /** The substencil that the pointer or the keyboard is on. */
  highlighted = $state<number>();
  isTabulating = $state(false);
  /** The stored convergence table of the experiment as it now is. */
  tableId = $state<number>();

  get experiment(): Experiment {
    return this.#saved.value;
  }

  change(fields: Partial<Experiment>): void {
    this.#saved.update(fields);
    this.tableId = undefined;
  }

  open(experiment: ExperimentInput): void {
    this.change(parseExperiment(experiment));
    currentView.value = 'lab';
  }

  async tabulate(): Promise<void> {
    const { experiment } = this;
    this.isTabulating = true;
    await notices.reporting(async () => {
      const id = await call('tabulateStencil', { experiment });
      if (experiment === this.experiment) this.tableId = id;
    });
    this.isTabulating = false;
  }

  cancel(): Promise<void> {
    return notices.reporting(() => call('cancelStencil', {}));
  }
}

export const lab = new Lab();
