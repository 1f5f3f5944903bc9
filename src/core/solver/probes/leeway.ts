import { STENCIL_CELLS, type Stencil } from './stencil.ts';

/**
 * How far the value at a probe may lie from the mean of its cell.
 *
 * As with the minmod limiter, that is the smaller of the differences to the two neighbours, and nothing
 * where they differ in sign. So a shock is never overshot. A smooth crest, or the end of the domain, needs
 * more. It gets that only where all the stencil's curvatures, or slopes, agree within a quarter.
 * Those of a captured shock never do.
 */

/** In units of the cell's width. An end's cover what the slopes of a parabola leave when they disagree. */
const PER_CURVATURE = { inside: 2, atEnd: 16 };
const PER_SLOPE = 3;

const slopes = new Float64Array(STENCIL_CELLS - 1);
const curvatures = new Float64Array(STENCIL_CELLS - 2);

/** The size of values that are all equal. It falls to 0 as one comes to exceed another by a quarter. */
function agreement(values: Float64Array): number {
  const sign = values[0] < 0 ? -1 : 1;
  let least = Infinity;
  let most = 0;
  for (let j = 0; j < values.length; j++) {
    least = Math.min(least, sign * values[j]);
    most = Math.max(most, sign * values[j]);
  }
  return Math.max(5 * least - 4 * most, 0);
}

function smoothLeeway({ centres }: Stencil, means: Float64Array, isAtEnd: boolean): number {
  for (let j = 0; j < slopes.length; j++)
    slopes[j] = (means[j + 1] - means[j]) / (centres[j + 1] - centres[j]);
  for (let j = 0; j < curvatures.length; j++)
    curvatures[j] = (2 * (slopes[j + 1] - slopes[j])) / (centres[j + 2] - centres[j]);
  return isAtEnd
    ? PER_CURVATURE.atEnd * agreement(curvatures) + PER_SLOPE * agreement(slopes)
    : PER_CURVATURE.inside * agreement(curvatures);
}

/** `means` are those of the stencil's cells. */
export function leeway(stencil: Stencil, means: Float64Array, mayBeSmooth: boolean): number {
  const { own, count } = stencil;
  const isAtEnd = own === 0 || own === count - 1;
  const smooth = mayBeSmooth && count === STENCIL_CELLS ? smoothLeeway(stencil, means, isAtEnd) : 0;
  if (isAtEnd) return smooth;
  const behind = means[own] - means[own - 1];
  const ahead = means[own + 1] - means[own];
  return smooth + (behind > 0 === ahead > 0 ? Math.min(Math.abs(behind), Math.abs(ahead)) : 0);
}
