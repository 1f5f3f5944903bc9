import type { Breakdown } from '../breakdown.ts';

/** Why a run ends. */
export interface Ending {
  status: 'done' | 'failed' | 'cancelled';
  breakdown?: Breakdown;
}

/** Something that takes part in the time loop. Whichever of them returns an ending stops the run. */
export interface Hook {
  beforeRun?(): Ending | void;
  /** The next time after `time` on which a step must land. */
  nextStop?(time: number): number;
  afterStep?(): Ending | void;
  afterRun?(): void;
}
