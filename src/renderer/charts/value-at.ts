import { countBelow } from '../../core/base/lists.ts';
import { cellAt } from '../../core/mesh/quality.ts';
import type { Series } from './line-chart.ts';

/**
 * What a series shows at a place: the value of the cell there, of a curve between its points, or of
 * a single point within `reach`.
 */
export function valueAt(
  { x, y, faces, isScatter }: Omit<Series, 'colour'>,
  place: number,
  reach: number,
): number | undefined {
  if (faces)
    return place >= faces[0] && place <= faces[faces.length - 1]
      ? y[cellAt(faces, place)]
      : undefined;
  const after = countBelow(x, place);
  const before = after - 1;
  if (!isScatter && before >= 0 && after < x.length)
    return y[before] + ((y[after] - y[before]) * (place - x[before])) / (x[after] - x[before]);
  const isBefore = after === x.length || (before >= 0 && place - x[before] < x[after] - place);
  const nearest = isBefore ? before : after;
  return Math.abs(x[nearest] - place) <= reach ? y[nearest] : undefined;
}
