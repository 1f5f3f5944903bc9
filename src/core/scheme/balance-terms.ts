import { dot, type Arithmetic, type Operand } from '../arithmetic/arithmetic.ts';
import { duals } from '../arithmetic/duals.ts';
import { range } from '../base/lists.ts';
import type { ConservationLaw, Equation, State } from '../equations/common/equation.ts';
import { lobattoRule } from '../numerics/lobatto.ts';

/**
 * What a balance law adds to the fluxes. A bed and an area both act on the momentum as
 *
 *     V·dm̄/dt = −[A·(F − P)] − ∫ f dg,
 *
 * where P is the cell's own pressure at a face. For a gas ∫ f dg is ∫ A dp, and for water ∫ g·h dη.
 * At rest each term vanishes on its own.
 */

/** The place of the momentum, or the discharge, in a state. */
export const MOMENTUM_INDEX = 1;

/** ∫ f dg = Σ wₖfₖ(Dg)ₖ over a cell, from the values at its points. It is exactly 0 for a constant g. */
export function stieltjes<T>(ops: Arithmetic<T>, f: T[], g: T[]): T {
  const { weights, derivative } = lobattoRule(f.length);
  const rises = g.slice(1).map((value) => ops.sub(value, g[0]));
  const factors = range(rises.length).map((j) =>
    dot(
      ops,
      weights.map((weight, k) => weight * derivative[k][j + 1]),
      f,
    ),
  );
  return dot(ops, factors, rises);
}

/**
 * Audusse, Bouchut, Bristeau, Klein and Perthame's hydrostatic reconstruction. Of two states
 * (h, q, η) at a face, each keeps its velocity and the depth that stands above the higher bed.
 */
export function hydrostaticStates<T>(
  { add, sub, mul, min, max }: Arithmetic<T>,
  law: ConservationLaw<T>,
  left: State<T>,
  right: State<T>,
): State<T>[] {
  const drop = sub(left[2], right[2]);
  const depths = [min(left[0], add(right[0], drop)), min(right[0], sub(left[0], drop))];
  return [left, right].map((state, side) => {
    const depth = max(depths[side], 0);
    return [depth, mul(depth, law.toPrimitive(state)[1])];
  });
}

/** Σ shareₖ·valuesₖ for each variable. */
export function meanOf<T>(ops: Arithmetic<T>, shares: Operand<T>[], values: State<T>[]): State<T> {
  return values[0].map((_, k) =>
    dot(
      ops,
      shares,
      values.map((state) => state[k]),
    ),
  );
}

/** |∂Sᵢ/∂uⱼ| of the typed source, as entry [j][i]. Where that is not finite, as for √u at 0, it is 0. */
function sourceJacobian<T>(
  ops: Arithmetic<T>,
  source: NonNullable<Equation['source']>,
  [x, t]: T[],
  state: State<T>,
): T[][] {
  const { of, abs, ifLess } = ops;
  const dual = duals(ops);
  const fixed = (value: T): { value: T; slope: T } => ({ value, slope: of(0) });
  return state.map((_, j) =>
    source
      .rates(
        dual,
        fixed(x),
        fixed(t),
        state.map((value, k) => ({ value, slope: of(k === j ? 1 : 0) })),
      )
      .map(({ slope }) => ifLess(abs(slope), Infinity, abs(slope), 0)),
  );
}

/**
 * How fast the source can change a state, at the worst of the places (x, t): the largest
 * (tr |J|ⁿ)^(1/n). Unlike a norm of the Jacobian J, that does not depend on the variables' units.
 */
export function stiffness<T>(
  ops: Arithmetic<T>,
  { source }: Equation,
  places: T[][],
  state: State<T>,
): T {
  const { of, add, max, sqrt, pow } = ops;
  if (!source?.isReactive) return of(0);
  const samples = places.map((place) => sourceJacobian(ops, source, place, state));
  const jacobian = state.map((_, j) => state.map((_, i) => max(...samples.map((J) => J[j][i]))));
  let power = jacobian;
  const radii = range(state.length - 1).map((n) => {
    power = power.map((row) => meanOf(ops, row, jacobian));
    const trace = add(...power.map((row, i) => row[i]));
    return n === 0 ? sqrt(trace) : pow(trace, 1 / (n + 2));
  });
  return max(jacobian[0][0], ...radii);
}
