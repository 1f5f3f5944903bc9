import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import { centralShares, preferences } from './blend.ts';
import { globalIndicator, slopeIndicators } from './indicators.ts';
import { differenceTable, mixture } from './newton.ts';
import type { Stencil } from './stencil.ts';

/**
 * The paper's blend of these steps less the central average, as Taylor coefficients about a place in
 * the central cell: 0 at its left face, and 1 at its right. Unlike the classical weights, it holds
 * everywhere in the cell. A `floor` is added to every smoothness indicator.
 */
export function innerPolynomial<T>(
  ops: Arithmetic<T>,
  stencil: Stencil<T>,
  steps: T[],
  floor?: T,
): (place: number) => T[] {
  const table = differenceTable(ops, stencil, steps);
  const indicators = slopeIndicators(ops, stencil, table).map((one) => ops.add(one, floor ?? 0));
  const t = preferences(ops, stencil, globalIndicator(ops, table), indicators);
  const blend = mixture(ops, stencil, table, centralShares(ops, t));
  return (place) =>
    blend({ knot: stencil.degree, offset: ops.mul(place, stencil.gaps[stencil.degree]) });
}
