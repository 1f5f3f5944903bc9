import { countBelow, evenlySpaced } from '../base/lists.ts';
import { peakOf } from './roots.ts';

/** These narrow a bracket 10⁸ times, and then the value at a smooth peak is right to rounding. */
const CUTS = 48;
const MAX_REFINED_PEAKS = 128;

/** `intervals + 1` evenly spaced places and the `extra` ones, ascending and without repeats. */
export function samplePlaces(
  [from, to]: readonly [number, number],
  intervals: number,
  extra: number[],
): number[] {
  const places = Float64Array.from([...evenlySpaced(from, to, intervals), ...extra]).sort();
  return Array.from(places).filter((place, k) => place !== places[k - 1]);
}

/** Every local peak of the samples that may hide the highest value is searched, the likeliest first. */
function placeOfLargest(f: (x: number) => number, places: number[], values: number[]): number {
  const last = places.length - 1;
  const peaks: { from: number; to: number; hope: number }[] = [];
  let best = { place: places[0], value: values[0] };
  values.forEach((value, k) => {
    const [before, after] = [Math.max(k - 1, 0), Math.min(k + 1, last)];
    if (value < values[before] || value < values[after]) return;
    if (value > best.value) best = { place: places[k], value };
    // A peak that is concave between the neighbours rises no more than its flanks, continued.
    const [rise, fall] = [before, after].map(
      (j) => (value - values[j]) / Math.abs(places[k] - places[j]) || 0,
    );
    const [from, to] = [places[before], places[after]];
    const hope = value + Math.max(rise, fall) * (to - from);
    if (hope > value) peaks.push({ from, to, hope });
  });

  for (const { from, to, hope } of peaks
    .sort((a, b) => b.hope - a.hope)
    .slice(0, MAX_REFINED_PEAKS)) {
    if (hope <= best.value) break;
    const place = peakOf(from, to, f, CUTS);
    const value = f(place);
    if (value > best.value) best = { place, value };
  }
  return best.place;
}

/**
 * The values of several functions at ascending `places` that resolve them, and in their order also
 * where the first function is least and greatest.
 */
export function statesWithExtremes(at: (x: number) => number[], places: number[]): number[][] {
  const states = places.map((place) => at(place));
  const extremes = [-1, 1].map((sign) =>
    placeOfLargest(
      (x) => sign * at(x)[0],
      places,
      states.map(([first]) => sign * first),
    ),
  );
  for (const place of extremes.sort((a, b) => b - a))
    states.splice(countBelow(places, place), 0, at(place));
  return states;
}
