import type { GaugeMisfit } from '../../../core/analysis/gauge.ts';
import { listed } from '../../../core/base/phrases.ts';
import { figure } from '../../../core/base/words.ts';
import { amount } from '../../../core/case/axis-titles.ts';
import { symbolOf } from '../../../core/equations/catalogue.ts';
import { runLabel } from '../../../core/mesh/titles.ts';
import type { RunDetail } from '../../../workspace/store/records.ts';

type Misfits = Record<number, Record<string, GaugeMisfit | undefined> | undefined>;

/** Which run is closest to a gauge, in a sentence. */
export function gaugeVerdict(
  runs: RunDetail[],
  misfits: Misfits,
  variable: string,
  name: string,
): string {
  const judged = runs.flatMap((run) => {
    const misfit = misfits[run.id]?.[variable];
    return misfit ? { run, ...misfit } : [];
  });
  if (runs.some(({ status }) => status === 'queued' || status === 'running'))
    return `The misfit to ${name} is that of the time run so far.`;
  if (judged.length === 0) {
    const others = Object.keys(misfits[runs[0].id] ?? {}).map(symbolOf);
    return others.length > 0
      ? `${name} measures ${listed(others, 'and')}; choose that as the variable.`
      : `No measurement of ${name} lies within the run; check its delay and its unit of time.`;
  }
  if (judged.some(({ points }) => points !== judged[0].points))
    return `The runs cover different parts of ${name}, so their misfits cannot be ranked.`;
  const { run, rms, relative } = judged.reduce((best, other) =>
    other.rms < best.rms ? other : best,
  );
  const share = relative === undefined ? '' : `, ${figure(100 * relative, 2)}% of its range`;
  const size = `${amount(rms, 3, variable, [run.case])} (rms)${share}`;
  return judged.length > 1
    ? `${runLabel(run)} is closest to ${name}: it is off by ${size}.`
    : `${runLabel(run)} is off ${name} by ${size}.`;
}
