import { distinct, extent, range } from '../base/lists.ts';
import type { Domain } from '../mesh/spec.ts';
import type { Fields } from '../problem/fields.ts';
import type { Model } from '../problem/model.ts';
import { exactSolution } from './exact.ts';

/** The exact solution at one position against time, to be drawn. */

/**
 * The value at a point is the mean of those of two small cells, one on each side, which each cover this
 * share of the domain. One cell across a jump in velocity would turn kinetic energy into a false pressure.
 */
const REACH = 1e-6;
const FIRST_INTERVALS = 32;
const MAX_TIMES = 800;
/** Some solutions take long at each time. The first times may take this long, and more follow for half as long. */
const PATIENCE_MS = 1500;
/** A jump that is still spread over this share of the plot would mislead, and gets longer. */
const SMEAR = 0.005;

interface Moment {
  time: number;
  /** Absent while the solution is not known. */
  values?: Record<string, number>;
}

const columnOf = (moments: Moment[], name: string): Float64Array =>
  Float64Array.from(moments, ({ values = {} }) => values[name]);

/** How much the interval between two moments needs halving: it is long, or something changes in it. */
function roughness(before: Moment, after: Moment, spans: [string, number][]): number {
  const [a, b] = [before.values, after.values];
  const change =
    a && b
      ? Math.max(...spans.map(([name, span]) => Math.abs(a[name] - b[name]) / span || 0))
      : Number(a !== b);
  return (after.time - before.time) * (change + 0.01);
}

/** Of a stretch of time in which nothing changes, the two ends draw the whole line. */
function withoutStandstills(moments: Moment[], names: string[]): Moment[] {
  const isAsBefore = (j: number): boolean =>
    names.every((name) => moments[j]?.values?.[name] === moments[j - 1]?.values?.[name]);
  return moments.filter((_, j) => !isAsBefore(j) || !isAsBefore(j + 1));
}

/** A line across a time in which nothing is known would be false, so only one unbroken stretch is drawn. */
function longestKnownStretch(moments: Moment[]): Moment[] {
  const stretches: Moment[][] = [];
  moments.forEach((moment, j) => {
    if (!moment.values) return;
    if (moments[j - 1]?.values) stretches[stretches.length - 1].push(moment);
    else stretches.push([moment]);
  });
  const lengthOf = (stretch: Moment[]): number =>
    stretch[stretch.length - 1].time - stretch[0].time;
  return stretches.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
}

/** Undefined where none is known. It may begin late or end early, where the exact solution holds only for a while. */
export function exactTrace(
  model: Model,
  x: number,
  [from, to]: Domain,
): { t: Float64Array; fields: Fields } | undefined {
  const [left, right] = model.domain;
  const reach = REACH * (right - left);
  const faces = Float64Array.from(
    distinct([Math.max(x - reach, left), x, Math.min(x + reach, right)]),
  );
  const momentAt = (time: number): Moment => {
    const { fields } = exactSolution(model, faces, time) ?? {};
    const entries =
      fields &&
      Object.entries(fields).map(([name, sides]) => [
        name,
        (sides[0] + sides[sides.length - 1]) / 2,
      ]);
    return { time, values: entries && Object.fromEntries(entries) };
  };

  const began = performance.now();
  const moments: Moment[] = [];
  for (const j of range(FIRST_INTERVALS + 1)) {
    // The first few may have had to find what the others reuse.
    const allowed = PATIENCE_MS * Math.max(j / FIRST_INTERVALS, 1 / 3);
    if (performance.now() - began > allowed) return undefined;
    moments.push(momentAt(from + ((to - from) * j) / FIRST_INTERVALS));
  }
  const names = Object.keys(moments.find(({ time, values }) => time > 0 && values)?.values ?? {});
  if (names.length === 0) return undefined;

  const known = (): Moment[] => moments.filter(({ values }) => values);
  const spanOf = (name: string): number => {
    const { min, max } = extent(columnOf(known(), name));
    return max - min + 1e-6 * Math.max(-min, max) || 1;
  };
  const spans = names.map((name): [string, number] => [name, spanOf(name)]);
  const needOf = (j: number): number => roughness(moments[j], moments[j + 1], spans);
  const needs = range(FIRST_INTERVALS).map(needOf);
  while (moments.length < MAX_TIMES) {
    const j = needs.indexOf(Math.max(...needs));
    const isSmeared = needs[j] > SMEAR * (to - from);
    if (performance.now() - began > PATIENCE_MS * (isSmeared ? 2 : 0.5)) break;
    moments.splice(j + 1, 0, momentAt((moments[j].time + moments[j + 1].time) / 2));
    needs.splice(j, 1, needOf(j), needOf(j + 1));
  }
  const drawn = withoutStandstills(longestKnownStretch(moments), names);
  return {
    t: Float64Array.from(drawn, ({ time }) => time),
    fields: Object.fromEntries(names.map((name) => [name, columnOf(drawn, name)])),
  };
}
