import { cellsOf } from '../case/cells.ts';
import type { Case } from '../case/schema.ts';
import { updatesPerCellStep } from './work.ts';

/** What a run that nobody asked for may take. It is stopped there, however low its estimate was. */
export interface Allowance {
  steps: number;
  /** A typed flux can make a step many times dearer than the budget assumes. */
  seconds: number;
}

/** The estimate knows only the initial speeds, and waves often double theirs. */
const OVERRUN = 2;
/** Of cells × variables × stages, on a slow machine. */
const SLOWEST_RATE = 4e7;

/** An adaptive finer run has at least about this many cells. If it has far more, the clock stops it. */
const ADAPTIVE_CELLS = 200;

/** `budget` is in cells × variables × stages. */
export function allowanceFor(source: Case, budget: number): Allowance {
  const cells = source.adapt ? ADAPTIVE_CELLS : cellsOf(source);
  const perStep = cells * updatesPerCellStep(source);
  return { steps: (OVERRUN * budget) / perStep, seconds: budget / SLOWEST_RATE };
}

/** Starts the clock, and returns a test of whether the run may take another step. */
export function withinAllowance({
  steps,
  seconds,
}: Allowance): (done: { steps: number }) => boolean {
  const deadline = performance.now() + 1000 * seconds;
  return (done) => done.steps < steps && performance.now() < deadline;
}
