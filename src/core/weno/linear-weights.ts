import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';
import { distance, type Stencil } from './stencil.ts';

/**
 * The classical weights γᵢ with Σ γᵢ·pᵢ = p at a face of the central cell.
 *
 * That face x is a knot of every substencil, so Neville's rule holds for the derivative too:
 * p[a…b] = ((x_b − x)·p[a…b−1] + (x − x_a)·p[a+1…b]) / (x_b − x_a), between the faces a and b.
 * Both factors are positive on any mesh, and so are the γᵢ. For weighted averages, the sizes at x of
 * the two Newton polynomials that complete p[a…b] take the place of the two distances.
 */
export function linearWeights<T>(ops: Arithmetic<T>, stencil: Stencil<T>, face: number): T[] {
  const { of, add, mul, div, abs } = ops;
  const length = (from: number, to: number): T => distance(ops, stencil, from, to);
  /** The shares of p[a…b−1] and of p[a+1…b] in p[a…b]. */
  const factors = (a: number, b: number): T[] => {
    const { weighting } = stencil;
    if (!weighting)
      return [length(face, b), length(a, face)].map((lever) => div(lever, length(a, b)));
    const levers = [a + 1, a].map((first) =>
      abs(weighting.basis(first, first + b - a - 2, { knot: face, offset: 0 })[0]),
    );
    return levers.map((lever) => div(lever, add(...levers)));
  };

  let weights = [of(1)];
  for (let cells = stencil.size; cells > stencil.degree + 1; cells--) {
    const parents = weights;
    const share = (first: number, part: number): T =>
      mul(parents[first], factors(first, first + cells)[part]);
    weights = range(parents.length + 1).map((i) =>
      add(i < parents.length ? share(i, 0) : 0, i > 0 ? share(i - 1, 1) : 0),
    );
  }
  return weights;
}
