import { dot, type Arithmetic, type Operand } from '../arithmetic/arithmetic.ts';
import type { ConservationLaw, Equation, State } from '../equations/common/equation.ts';
import { lobattoRule } from '../numerics/lobatto.ts';
import type { Stencil } from '../weno/stencil.ts';
import { innerPolynomial } from '../weno/inner-values.ts';
import { faceIncrements } from '../weno/weights.ts';
import type { Scheme } from './options.ts';

/** A balance law needs the state inside each cell too. It is taken at Lobatto's points, whose ends are the faces. */

/** The parabola through the faces and the average will do up to order 5, but not for a typed source or at an axis. */
export function pointCount({ source, radialPower }: Equation, order: number): number {
  return order <= 5 && !source && !radialPower ? 3 : (order + 3) / 2;
}

export function stepsOf<T>({ sub }: Arithmetic<T>, averages: State<T>[]): State<T>[] {
  return averages.slice(1).map((next, j) => next.map((value, k) => sub(value, averages[j][k])));
}

/**
 * The steps of the level and the discharge between neighbours. A bank that rises above the water
 * is no step in its level, so both are zero where the higher neighbour is dry.
 */
export function levelSteps<T>(
  ops: Arithmetic<T>,
  dryDepth: number,
  averages: State<T>[],
  beds: T[],
): State<T>[] {
  const { add, sub, ifLess } = ops;
  return stepsOf(ops, averages).map(([dH, dQ], j) => {
    const rise = add(dH, sub(beds[j + 1], beds[j]));
    const higherDepth = ifLess(0, rise, averages[j + 1][0], averages[j][0]);
    return [rise, dQ].map((step) => ifLess(dryDepth, higherDepth, step, 0));
  });
}

/**
 * How far the state at each of the `points` lies above the central cell's average. One inner point
 * is left at zero, since `balanced` settles it.
 */
export function pointIncrements<T>(
  ops: Arithmetic<T>,
  law: ConservationLaw<T>,
  { weights, variables }: Pick<Scheme, 'weights' | 'variables'>,
  stencil: Stencil<T>,
  centre: State<T>,
  steps: State<T>[],
  points: number,
  floors?: T[],
): State<T>[] {
  const { of } = ops;
  const basis = variables === 'characteristic' ? law.characteristics(centre, of(0)) : undefined;
  const waves = steps.map((step) => basis?.toCharacteristic(step) ?? step);
  const { nodes } = lobattoRule(points);
  const byField = centre.map((_, k) => {
    const own = waves.map((wave) => wave[k]);
    const [left, right] = faceIncrements(ops, weights, stencil, own, floors?.[k]);
    const blend = points > 3 ? innerPolynomial(ops, stencil, own, floors?.[k]) : undefined;
    const inner = nodes.slice(1, -1).map((node) => blend?.(node)[0] ?? of(0));
    return [left, ...inner, right];
  });
  return nodes.map((_, point) => {
    const increments = byField.map((field) => field[point]);
    return basis?.fromCharacteristic(increments) ?? increments;
  });
}

/** The share of each point in a cell's average: wₖ, or with the areas there wₖAₖ/Σ wₖAₖ. */
export function pointShares<T>(ops: Arithmetic<T>, points: number, areas?: T[]): Operand<T>[] {
  const { weights } = lobattoRule(points);
  if (!areas) return weights;
  const whole = dot(ops, weights, areas);
  return areas.map((area, k) => ops.div(ops.mul(weights[k], area), whole));
}

/** Shifts the inner increments by one constant, so that the rule gives back the cell's average. */
export function balanced<T>(
  ops: Arithmetic<T>,
  shares: Operand<T>[],
  increments: State<T>[],
): State<T>[] {
  const { add, sub, div } = ops;
  const innerShare = add(...shares.slice(1, -1));
  const levers = shares.map((share) => div(share, innerShare));
  const isFace = (point: number): boolean => point === 0 || point === shares.length - 1;
  const shift = increments[0].map((_, k) =>
    dot(
      ops,
      levers,
      increments.map((increment) => increment[k]),
    ),
  );
  return increments.map((increment, point) =>
    isFace(point) ? increment : increment.map((value, k) => sub(value, shift[k])),
  );
}

/**
 * Water over a bed, from the increments of its level and discharge to those of (h, q, η). `rises`
 * are the bed's at the points, above its mean. A dry cell is constant. So is one in a pool that is narrower
 * than its stencil, whose `depths` these are, since the paper's weights would set that sloshing.
 */
export function overBed<T>(
  { of, sub, min, max, ifLess }: Arithmetic<T>,
  dryDepth: number,
  depths: T[],
  increments: State<T>[],
  rises: T[],
): State<T>[] {
  const centre = (depths.length - 1) / 2;
  const depth = max(min(...depths.slice(0, centre + 1)), min(...depths.slice(centre)));
  return increments.map(([dLevel, dQ], point) =>
    [sub(dLevel, rises[point]), dQ, dLevel].map((increment) =>
      increments.length === 3 && point === 1 ? of(0) : ifLess(dryDepth, depth, increment, 0),
    ),
  );
}
