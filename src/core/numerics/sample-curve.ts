import { extent, range } from '../base/lists.ts';

/**
 * Samples some functions of time so that straight lines between the samples draw them.
 *
 * All intervals are halved until that brings no surprise: no new value outside the range of its two
 * neighbours. Then those with a steep change are halved further, which makes jumps sharp.
 */

export interface Sample {
  time: number;
  /** Absent while the functions are not known. */
  values?: number[];
  /** The size of the terms from which each value came, and so of its rounding error. */
  sizes?: number[];
}

const FIRST_INTERVALS = 32;
const MIN_INTERVALS = 512;
const MAX_INTERVALS = 65_536;
/** Some functions take long at each time. The first samples may take this long, and all twice as long. */
const PATIENCE_MS = 1500;
/** As a share of a function's range. Less is the top of a peak that was already found. */
const MIN_SURPRISE = 0.05;
/** An interval is sharp enough when its width times its change is this share of the plot's area. */
const MAX_AREA = 5e-5;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The k-th new sample lies a little off the middle, so that no period can keep in step with the samples. */
function between(before: Sample, after: Sample, k: number): number {
  const share = 0.4 + 0.2 * ((k * GOLDEN_RATIO) % 1);
  return before.time + share * (after.time - before.time);
}

/** The range of each function, which is never as small as its rounding errors. */
function rangesOf(samples: Sample[]): number[] {
  const known = samples.filter(({ values }) => values);
  return range(known[0]?.values?.length ?? 0).map((k) => {
    const { min, max } = extent(known.map(({ values = [] }) => values[k]));
    return max - min + 1e-6 * extent(known.map(({ sizes = [] }) => sizes[k])).max || 1;
  });
}

/** The largest change of a function, as a share of its range. Ceasing to be known counts as a whole jump. */
function changeBetween({ values: a }: Sample, { values: b }: Sample, ranges: number[]): number {
  if (!a || !b) return Number(a !== b);
  return Math.max(...ranges.map((size, k) => Math.abs(a[k] - b[k]) / size || 0));
}

/** The functions for which some sample of odd index lies well outside the range of its neighbours. */
function surprisesIn(samples: Sample[]): number[] {
  const ranges = rangesOf(samples);
  return range(ranges.length).filter((k) =>
    samples.some((_, j) => {
      if (j % 2 === 0) return false;
      const [a, value, b] = [j - 1, j, j + 1].map((i) => samples[i].values?.[k] ?? NaN);
      return Math.max(value - Math.max(a, b), Math.min(a, b) - value) > MIN_SURPRISE * ranges[k];
    }),
  );
}

export interface SampledCurve {
  samples: Sample[];
  /** The indices of the functions that vary faster than the samples could follow. */
  unresolved: number[];
}

/**
 * A pulse that lies between the samples causes no surprise, so there are at least `intervals` of them
 * if that is quick. Undefined if the first few take too long, or find nothing known after the start.
 */
export function sampleCurve(
  sampleAt: (time: number) => Sample,
  [from, to]: readonly [number, number],
  intervals: number,
): SampledCurve | undefined {
  const began = performance.now();
  const hasTaken = (patience: number): boolean =>
    performance.now() - began > patience * PATIENCE_MS;
  let samples: Sample[] = [];
  for (const j of range(FIRST_INTERVALS + 1)) {
    // The first few may have had to find what the others reuse.
    if (hasTaken(Math.max(j / FIRST_INTERVALS, 1 / 3))) return undefined;
    samples.push(sampleAt(from + ((to - from) * j) / FIRST_INTERVALS));
  }
  if (samples.slice(1).every(({ values }) => !values)) return undefined;
  const halved = (needsHalving: (before: Sample, after: Sample) => boolean): Sample[] =>
    samples.flatMap((after, j) => {
      const before = samples[j - 1];
      return before && needsHalving(before, after)
        ? [sampleAt(between(before, after, j)), after]
        : after;
    });

  // Halving them all takes as long as all the samples before.
  let unresolved: number[];
  do {
    samples = halved(() => true);
    unresolved = surprisesIn(samples);
  } while (
    unresolved.length > 0
      ? samples.length < MAX_INTERVALS && !hasTaken(1)
      : (samples.length < MIN_INTERVALS && !hasTaken(1 / 4)) ||
        (samples.length < Math.min(intervals, MAX_INTERVALS) && !hasTaken(1 / 16))
  );

  const ranges = rangesOf(samples).map((size, k) => (unresolved.includes(k) ? Infinity : size));
  const isSmeared = (before: Sample, after: Sample): boolean =>
    (after.time - before.time) * changeBetween(before, after, ranges) > MAX_AREA * (to - from);
  for (let count = 0; count < samples.length && !hasTaken(2);) {
    count = samples.length;
    samples = halved(isSmeared);
  }
  return { samples, unresolved };
}
