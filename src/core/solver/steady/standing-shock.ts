import type { Simulation } from '../simulation.ts';

/** Whether the slowest or the fastest waves run into some face from both sides. */
export function hasStandingShock({ setup, kernel, solution, grid }: Simulation): boolean {
  const columns = setup.initial.map((_, k) => kernel.column(solution, k));
  let before = [0, 0];
  for (let i = 0; i < grid.cells; i++) {
    const state = columns.map((column) => column[i]);
    const speeds = setup.model.law.waveSpeeds(state, state, 0);
    if ((before[0] > 0 && speeds[0] < 0) || (before[1] > 0 && speeds[1] < 0)) return true;
    before = speeds;
  }
  return false;
}
