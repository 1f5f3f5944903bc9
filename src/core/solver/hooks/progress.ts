import { Simulation } from '../simulation.ts';
import type { Counters } from '../snapshot.ts';
import type { Ending, Hook } from './hook.ts';

/** Tells of the run's progress whenever a step is to follow, and cancels the run if the answer is false. */
export function progressHook(
  simulation: Simulation,
  shouldContinue: (counters: Readonly<Counters>) => boolean,
): Hook {
  const ask = (): Ending | undefined =>
    !simulation.isOver && shouldContinue(simulation.counters) === false
      ? { status: 'cancelled' }
      : undefined;
  return { beforeRun: ask, afterStep: ask };
}
