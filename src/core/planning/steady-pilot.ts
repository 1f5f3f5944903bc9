import { unlessRefused } from '../base/input-error.ts';
import { Recent } from '../base/recent.ts';
import { parseCase } from '../case/parse.ts';
import { march } from '../solver/march.ts';
import { setUp, type Setup } from '../solver/setup.ts';
import { steadyTolerance } from '../solver/steady/record.ts';

/** The time that a flow takes to settle hardly depends on the mesh, so a coarse run tells it. */

const PILOT_CELLS = 50;
const PILOT_STEPS = 30_000;

const shares = new Recent<number>(4);

/** The share of the end time that a run is expected to last. */
export function expectedShare({ case: source, model }: Setup): number {
  const steady = steadyTolerance(source.time);
  if (steady === undefined) return 1;
  const mesh = { type: 'uniform', cells: PILOT_CELLS };
  const pilot = { problem: source.problem, mesh, time: { steady }, snapshots: 1 };
  return shares.get(JSON.stringify(pilot), () => {
    const setup = unlessRefused(() => setUp(parseCase(pilot)));
    const counters =
      setup && march(setup, { shouldContinue: ({ steps }) => steps < PILOT_STEPS }).last.counters;
    return counters?.steady?.settled ? counters.time / model.endTime : 1;
  });
}
