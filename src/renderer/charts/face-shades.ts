import { extent } from '../../core/base/lists.ts';
import type { Domain } from '../../core/mesh/spec.ts';

/**
 * How dark each column of pixels is, from 0 to 1. A face is a tick, shared between the two columns
 * nearest to it. Where ticks would merge, the finest cells in sight are the darkest.
 */
export function faceShades(faces: Float64Array, [from, to]: Domain, columns: number): Float64Array {
  const ink = new Float64Array(columns);
  for (let k = 0; k < faces.length; k++) {
    if (faces[k] < from || faces[k] > to) continue;
    const place = ((faces[k] - from) / (to - from)) * (columns - 1);
    const column = Math.min(Math.floor(place), columns - 2);
    ink[column] += 1 - (place - column);
    ink[column + 1] += place - column;
  }
  const most = Math.max(1, extent(ink).max);
  const oneTick = 0.35 + 0.65 / most;
  return ink.map((ticks) =>
    ticks <= 1 ? ticks * oneTick : oneTick + ((1 - oneTick) * (ticks - 1)) / (most - 1),
  );
}
