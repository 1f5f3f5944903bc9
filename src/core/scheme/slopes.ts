import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';

/** Diffusion takes its slopes from plain polynomials, without WENO's weights. */

/** The step is CFL/(s/Δx + this·ν/Δx²). With 2 it is unstable beside a fixed end. */
export const DIFFUSION_FACTOR = 3;

/**
 * The slope at x = 0 of the polynomial that has given averages between these `faces`, as one weight
 * for each step from an average to the next. It is the second derivative of Newton's form of the
 * running integral, whose first divided differences are the averages.
 */
export function slopeWeights<T>(ops: Arithmetic<T>, faces: T[]): T[] {
  const { of, add, sub, mul, div } = ops;
  const steps = range(faces.length - 2);
  // The value, the slope and the curvature at 0 of (x − x₀)…(x − x_k).
  let [value, slope, curvature] = [of(1), of(0), of(0)];
  const curvatures = faces.map((face) => {
    [value, slope, curvature] = [
      sub(0, mul(face, value)),
      sub(value, mul(face, slope)),
      sub(mul(2, slope), mul(face, curvature)),
    ];
    return curvature;
  });
  return steps.map((unit) => {
    let rises = steps.map((j) => of(j === unit ? 1 : 0));
    const terms = steps.map((k) => {
      const row = rises.map((rise, j) => mul(rise, div(1, sub(faces[j + k + 2], faces[j]))));
      rises = row.slice(1).map((next, j) => sub(next, row[j]));
      return mul(row[0], curvatures[k + 1]);
    });
    return add(...terms);
  });
}
