import type { Case } from '../../core/case/schema.ts';
import { domainOf } from '../../core/problem/model.ts';
import { roundingFloor, type Measurement } from '../../core/study/error-table.ts';
import type { Member } from '../../core/study/members.ts';
import type { RunRecord } from '../store/records.ts';

/**
 * The row of a member's run. Only a breakdown is final: a run that was cancelled, or stopped from
 * outside, stays pending and is taken up again.
 */
export function measurementOf({ values }: Member, { problem }: Case, run: RunRecord): Measurement {
  const { id: runId, cells, steps, solveSeconds, errors, failure, diagnostics } = run;
  if (run.status !== 'done') {
    return {
      values,
      runId,
      cells,
      status: failure?.quantity ? 'failed' : 'pending',
      message: failure?.message,
    };
  }
  const { levels, meanCells, cellSteps } = run;
  const [left, right] = domainOf(problem);
  const isAtFloor = (variable: string): boolean => {
    const { min = 0, max = 0 } = diagnostics?.extrema[variable] ?? {};
    return (
      (errors?.[variable].l1 ?? NaN) / (right - left) <= roundingFloor(Math.max(-min, max), steps)
    );
  };
  const atFloor = Object.keys(errors ?? {}).filter(isAtFloor);
  return {
    values,
    runId,
    cells,
    status: 'done',
    ...(levels !== undefined && { levels, meanCells, cellSteps }),
    steps,
    solveSeconds,
    errors,
    reference: run.reference?.kind,
    atFloor,
    ...(run.steady && { settled: run.steady.settled }),
  };
}
