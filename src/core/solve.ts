import { assess, type Assessment } from './analysis/assessment.ts';
import { fieldsOf, type Fields } from './analysis/fields.ts';
import { parseCase } from './case/parse.ts';
import type { Case, CaseInput } from './case/schema.ts';
import type { Breakdown } from './solver/breakdown.ts';
import { march, type Outcome } from './solver/march.ts';
import { setUp } from './solver/setup.ts';

export interface SolveOptions {
  /** Receives the initial state and each snapshot. */
  onSnapshot?: (time: number, fields: Fields) => void;
  /** Is asked before each step; the run is cancelled when it answers false. */
  shouldContinue?: (progress: { time: number; steps: number }) => boolean;
}

export interface Solution extends Assessment {
  case: Case;
  status: Outcome['status'];
  failure?: Breakdown;
  faces: Float64Array;
  /** The time of `fields`: the end time, or that of the last good state. */
  time: number;
  fields: Fields;
  steps: number;
  solveSeconds: number;
}

/** Runs a case, or a preset by its name, on this thread. Bad input throws an `InputError`. */
export function solve(
  input: CaseInput | string,
  { onSnapshot, shouldContinue }: SolveOptions = {},
): Solution {
  const setup = setUp(parseCase(input));
  const outcome = march(setup, {
    shouldContinue,
    onSnapshot:
      onSnapshot && (({ tally, state }) => onSnapshot(tally.time, fieldsOf(setup.model, state))),
  });
  const { tally, state } = outcome.last;
  return {
    case: setup.case,
    status: outcome.status,
    failure: outcome.breakdown,
    faces: setup.grid.faces,
    time: tally.time,
    fields: fieldsOf(setup.model, state),
    steps: tally.steps,
    solveSeconds: outcome.solveSeconds,
    ...assess(setup, outcome),
  };
}
