/**
 * The mean error that rounding leaves in values of some magnitude, after so many steps.
 *
 * Independent errors of about one bit per step add up like a random walk. But the stages of a very
 * short step have nearly equal increments, which can round alike, and then the error grows in
 * proportion to the steps. On advected sines, with each integrator and Δt from 10⁻⁴ to 10⁻⁸, that was
 * anything from nothing to 0.09 ε per step. So the floor is known only to lie between two levels.
 */
export function roundingLevels(magnitude: number, steps: number): { usual: number; worst: number } {
  const bit = Number.EPSILON * magnitude;
  const usual = bit * (50 + 4 * Math.sqrt(steps));
  return { usual, worst: usual + (bit * steps) / 10 };
}
