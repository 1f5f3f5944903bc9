import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';
import { distance, type Stencil } from './stencil.ts';

/**
 * The classical weights γᵢ with Σ γᵢ·pᵢ = p at a face of the central cell.
 *
 * That face x is a knot of every substencil, so Neville's rule holds for the derivative too:
 * p[a…b] = ((x_b − x)·p[a…b−1] + (x − x_a)·p[a+1…b]) / (x_b − x_a), between the faces a and b.
 * Both factors are positive on any mesh, and so are the γᵢ.
 */
export function linearWeights<T>(ops: Arithmetic<T>, stencil: Stencil<T>, face: number): T[] {
  const { of, add, mul, div } = ops;
  const length = (from: number, to: number): T => distance(ops, stencil, from, to);

  let weights = [of(1)];
  for (let cells = stencil.size; cells > stencil.degree + 1; cells--) {
    const parents = weights;
    const share = (first: number, lever: T): T =>
      mul(parents[first], div(lever, length(first, first + cells)));
    weights = range(parents.length + 1).map((i) =>
      add(
        i < parents.length ? share(i, length(face, i + cells)) : 0,
        i > 0 ? share(i - 1, length(i - 1, face)) : 0,
      ),
    );
  }
  return weights;
}
