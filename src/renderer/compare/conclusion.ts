import { verdict } from '../../core/analysis/verdict.ts';
import { scientific } from '../../core/base/words.ts';
import { problemKey } from '../../core/case/differences.ts';
import { variableTitle } from '../../core/equations/catalogue.ts';
import { runLabel } from '../../core/mesh/titles.ts';
import { workOf } from '../../core/planning/work.ts';
import type { RunDetail } from '../../workspace/store/records.ts';

/** The one line that a comparison comes to, or why it comes to none. */
export function conclusion(runs: RunDetail[], variable: string, dataName?: string): string {
  if (runs.some(({ status }) => status === 'queued' || status === 'running')) return 'Running…';
  const done = runs.filter(({ status }) => status === 'done');
  if (done.length === 0)
    return runs.length === 1 ? 'This run did not finish.' : 'None of these runs finished.';
  if (new Set(done.map(problemKey)).size > 1)
    return 'These runs solve different problems, so their errors cannot be ranked.';

  const contenders = done.flatMap((run) => {
    const error = run.errors?.[variable]?.l1;
    return error === undefined
      ? []
      : { label: runLabel(run), error, cost: workOf(run.case, run.steps) };
  });
  if (contenders.length < done.length)
    return dataName
      ? `${dataName} has no ${variableTitle(variable)}.`
      : `No exact ${variableTitle(variable)} is known, so errors need a finer run.`;
  if (contenders.length > 1) return verdict(contenders);
  const [{ label, error }] = contenders;
  return `${runs.length > 1 ? `Only ${label} finished, with` : `${label} has`} an L1 error of ${scientific(error)} in ${variableTitle(variable)}.`;
}
