import { doubles } from '../arithmetic/doubles.ts';
import { between } from '../arithmetic/intervals.ts';
import { InputError } from '../base/input-error.ts';
import { range } from '../base/lists.ts';
import { brief } from '../base/phrases.ts';
import { bind } from '../formula/evaluate.ts';
import { mentions, type Term } from '../formula/parse.ts';
import { findFeatures, type Panel } from '../numerics/features.ts';
import type { Model } from './model.ts';

/** What can be known of a source before the run: how its forcings vary in time. */

/** The largest parts of a term that hold t alone. */
function partsInTime(term: Term): Term[] {
  if (!mentions(term, 'x')) return mentions(term, 't') ? [term] : [];
  return term.kind === 'operation' ? term.args.flatMap(partsInTime) : [];
}

const timed = ({ equation }: Model): Term[] =>
  (equation.source?.forcings ?? []).filter((term) => mentions(term, 't'));

/** The jumps and pulses in time that the whole domain shares. Empty if the source has no t. */
export function sourcePanelsInTime(model: Model): Panel[] {
  const parts = timed(model).flatMap(partsInTime);
  if (parts.length === 0) return [];
  const { panels, pole } = findFeatures(parts, [0, model.endTime], (t) => [between(0, 0), t]);
  if (!pole || timed(model).some((term) => mentions(term, 'x'))) return panels;
  throw new InputError(`the formula is not finite at t = ${brief(pole.place)}.`, 'problem.source');
}

/** The forcings that vary in time, at a few places across the domain. What is not finite counts as 0. */
export function sourceSignals(model: Model): (time: number) => number[] {
  const [left, right] = model.domain;
  const places = range(5).map((k) => left + ((right - left) * (k + 0.381966)) / 5);
  const signals = timed(model).flatMap((term) => {
    const evaluate = bind(doubles, term);
    return places.slice(mentions(term, 'x') ? 0 : -1).map((x) => (t: number) => evaluate([x, t]));
  });
  return (time) => signals.map((at) => at(time)).map((y) => (Number.isFinite(y) ? y : 0));
}
