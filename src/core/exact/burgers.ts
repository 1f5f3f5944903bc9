import { clamped } from '../base/clamp.ts';
import { countBelow, evenlySpaced, extent, range } from '../base/lists.ts';
import { cellAverages, type Profile } from '../numerics/quadrature.ts';
import { bisect } from '../numerics/roots.ts';
import type { MeshState } from '../problem/fields.ts';
import type { Model } from '../problem/model.ts';
import { continued, isLevelAt, repeated } from './extension.ts';

/**
 * Burgers' equation before and after shocks form, by Hopf and Lax's formula. The running integral
 * of u at time t is V(x) = min over y of U₀(y) + (x − y)²/2t, where U₀ is that of the initial data.
 * The best y is the foot of the characteristic through x.
 */

const SAMPLES = 8192;
const ROUNDING = 1e-12;

/** Evenly spaced samples of the feet, with one just to each side of every break. */
function sampleFeet({ breaks }: Profile, from: number, to: number): Float64Array {
  const gap = 1e-13 * Math.max(to - from, Math.abs(from), Math.abs(to));
  const beside = breaks.filter((y) => y > from && y < to).flatMap((y) => [y - gap, y + gap]);
  return Float64Array.from([...evenlySpaced(from, to, SAMPLES), ...beside]).sort();
}

/** Places on the line, and the means of the data between them. */
interface Sampled {
  samples: Float64Array;
  means: Float64Array;
}

function bestFeet(
  profile: Profile,
  { samples, means }: Sampled,
  faces: Float64Array,
  t: number,
): Float64Array {
  const arrival = (y: number): number => y + t * profile.at(y)[0];
  const arrivals = samples.map(arrival);
  const feet = faces.map(() => NaN);
  const least = faces.map(() => Infinity);

  // Each local minimum lies where the arrivals rise through x. Past a shock there are several.
  let running = 0;
  for (let k = 0; k < means.length; k++) {
    const [from, to] = [samples[k], samples[k + 1]];
    for (
      let i = countBelow(faces, arrivals[k]);
      i < faces.length && faces[i] <= arrivals[k + 1];
      i++
    ) {
      const y = bisect(from, to, (trial) => arrival(trial) >= faces[i]);
      const simpson =
        (profile.at(from)[0] + 4 * profile.at((from + y) / 2)[0] + profile.at(y)[0]) / 6;
      const action = running + (y - from) * simpson + (faces[i] - y) ** 2 / (2 * t);
      if (action < least[i]) [least[i], feet[i]] = [action, y];
    }
    running += means[k] * (to - from);
  }
  for (let i = 1; i < feet.length; i++) feet[i] = Math.max(feet[i], feet[i - 1]);
  return feet;
}

/** The value beyond an end, if that end behaves like part of an endless line. */
function valueBeyond({ boundaries, initial, domain }: Model, end: number): number | undefined {
  const boundary = boundaries[end];
  if (boundary.kind === 'outflow') return initial.at(domain[end])[0];
  return boundary.kind === 'inflow' ? boundary.constant?.[0] : undefined;
}

/** The data on the whole line, and the stretch of it from which the domain can be reached. */
function lineOf(
  model: Model,
  t: number,
): { profile: Profile; from: number; to: number } | undefined {
  const [left, right] = model.domain;
  const period = right - left;
  if (model.periodic) {
    const drift = t * cellAverages(model.initial, model.domain)[0][0];
    const [from, to] = [left - drift - period, right - drift + period];
    return { profile: repeated(model, from, to), from, to };
  }
  const [before, after] = [valueBeyond(model, 0), valueBeyond(model, 1)];
  if (before === undefined || after === undefined) return undefined;
  const profile = continued(model, (end) => [end === 0 ? before : after]);
  return {
    profile,
    from: left - t * Math.max(before, 0) - period / 8,
    to: right - t * Math.min(after, 0) + period / 8,
  };
}

/**
 * Whether the real boundary has acted as the endless line does up to time t, given the foot of its
 * face then. They part only where a value b flows in, and a shock has left against it: on the line
 * that shock runs on, and comes back late or never. With w the inward velocity of the data at the
 * depth y, no shock leaves while G(y) = ∫ (w + b) dy ≥ 0 up to y = b·t. An inflow also stays shut as
 * long as G keeps falling, since w ≤ −b there.
 */
function actsEndless(
  model: Model,
  { samples, means }: Sampled,
  end: number,
  foot: number,
  t: number,
): boolean {
  const { domain, magnitude, boundaries } = model;
  const inward = 1 - 2 * end;
  const b = inward * (valueBeyond(model, end) ?? NaN);
  if (b <= ROUNDING * magnitude) return true;

  let [g, hasLeft, hasTurned] = [0, false, false];
  for (const k of end === 0 ? range(means.length) : range(means.length).reverse()) {
    const [near, far] = [k + end, k + 1 - end].map((j) =>
      clamped(inward * (samples[j] - domain[end]), 0, b * t),
    );
    const rise = (inward * means[k] + b) * (far - near);
    hasTurned ||= hasLeft && rise > ROUNDING * magnitude * (domain[1] - domain[0]);
    g += rise;
    hasLeft ||= g < -ROUNDING * magnitude * (domain[1] - domain[0]);
  }
  if (boundaries[end].kind === 'inflow') return !hasTurned;
  const isFedFromBeyond = inward * (foot - domain[end]) < 0;
  return isLevelAt(model, end) && !(hasLeft && isFedFromBeyond);
}

export function burgersAverages(
  model: Model,
  faces: Float64Array,
  t: number,
): MeshState | undefined {
  const line = model.problem.equation.type === 'burgers' ? lineOf(model, t) : undefined;
  if (!line) return undefined;
  const samples = sampleFeet(line.profile, line.from, line.to);
  const sampled = { samples, means: cellAverages(line.profile, samples)[0] };
  const feet = bestFeet(line.profile, sampled, faces, t);
  if (Number.isNaN(extent(feet).max)) return undefined;
  if (
    !model.periodic &&
    ![feet[0], feet[feet.length - 1]].every((foot, end) =>
      actsEndless(model, sampled, end, foot, t),
    )
  )
    return undefined;

  const [means] = cellAverages(line.profile, feet);
  const averages = means.map((mean, i) => {
    const [width, footWidth] = [faces[i + 1] - faces[i], feet[i + 1] - feet[i]];
    const travel = faces[i] - feet[i] + (faces[i + 1] - feet[i + 1]);
    return (mean * footWidth + ((width - footWidth) * travel) / (2 * t)) / width;
  });
  return [averages];
}
