import { cellAverages, type Profile } from '../numerics/quadrature.ts';
import { remap } from '../numerics/remap.ts';
import type { Model } from './model.ts';
import { meanOver } from './shape.ts';

/** With an area, whatever is summed or averaged over cells is weighted by their volumes. */

type Duct = Pick<Model, 'area'>;

/** The volume from the first face up to each face. Without an area, the faces themselves serve. */
export function volumeFaces({ area }: Duct, faces: Float64Array): Float64Array {
  if (!area) return faces;
  const volumes = new Float64Array(faces.length);
  for (let i = 1; i < faces.length; i++)
    volumes[i] =
      volumes[i - 1] + (faces[i] - faces[i - 1]) * meanOver(area, faces[i - 1], faces[i]);
  return volumes;
}

/** The mean of each function over each cell's volume. */
export function volumeMeans({ area }: Duct, profile: Profile, faces: Float64Array): Float64Array[] {
  if (!area) return cellAverages(profile, faces);
  const breaks = [...profile.breaks, ...area.breaks].sort((a, b) => a - b);
  const at = (x: number): number[] => {
    const weight = area.at(x);
    return [weight, ...profile.at(x).map((value) => weight * value)];
  };
  const [weights, ...sums] = cellAverages({ at, breaks, fieldAt: profile.fieldAt }, faces);
  const means = sums.map((column) => column.map((sum, i) => sum / weights[i]));
  // A constant state keeps its every bit, so that a gas at rest starts so.
  for (let i = 0, next = 0; i < weights.length; i++) {
    const centre = (faces[i] + faces[i + 1]) / 2;
    while (profile.breaks[next] <= faces[i]) next++;
    if (profile.breaks[next] < faces[i + 1] || !profile.isFlatAt?.(centre)) continue;
    profile.at(centre).forEach((value, k) => (means[k][i] = value));
  }
  return means;
}

/** `remap` for means over volumes, which are plain averages in the coordinate ∫ A dx. */
export function remapByVolume(
  model: Duct,
  faces: Float64Array,
  values: Float64Array,
  onto: Float64Array,
): Float64Array {
  if (!model.area) return remap(faces, values, onto);
  const all = Float64Array.from([...faces, ...onto]).sort();
  const volumes = volumeFaces(model, all);
  const placed = (own: Float64Array): Float64Array => {
    let j = 0;
    return own.map((x) => {
      while (all[j] < x) j++;
      return volumes[j];
    });
  };
  return remap(placed(faces), values, placed(onto));
}
