import { InputError } from '../base/input-error.ts';
import { differences } from '../base/lists.ts';
import { brief } from '../base/phrases.ts';
import { functionOf } from '../formula/evaluate.ts';
import { cellAverages } from '../numerics/quadrature.ts';
import type { Model } from './model.ts';

/** A mesh as the solver sees it. */
export interface Grid {
  cells: number;
  faces: Float64Array;
  widths: Float64Array;
  /** The equation's coefficient at each face, or zeros. */
  coefficient: Float64Array;
  /** The real cell that the cell `i`, perhaps a ghost, repeats or mirrors. */
  source: (i: number) => number;
}

function coefficientAt({ equation, periodic, domain }: Model, faces: Float64Array): Float64Array {
  if (!equation.coefficient) return new Float64Array(faces.length);
  const formula = functionOf('x', equation.coefficient.formula);
  const field = `problem.equation.${equation.coefficient.field}`;
  const checked = (x: number): number => {
    const value = formula(x);
    if (Number.isFinite(value)) return value;
    throw new InputError(`the formula is not finite at x = ${brief(x)}.`, field);
  };
  const coefficient = faces.map(checked);
  // Averaging it finds any pole that lies between two faces.
  cellAverages({ at: (x) => [checked(x)], breaks: [], fieldAt: () => field }, domain);

  // The two ends of a periodic domain are one face, which must have one flux.
  const last = faces.length - 1;
  if (periodic) coefficient[0] = coefficient[last] = (coefficient[0] + coefficient[last]) / 2;
  return coefficient;
}

export function createGrid(model: Model, faces: Float64Array): Grid {
  const cells = faces.length - 1;
  const wrapped = (i: number, period: number): number => ((i % period) + period) % period;
  const mirrored = (i: number): number => Math.min(i, 2 * cells - 1 - i);
  return {
    cells,
    faces,
    widths: differences(faces),
    coefficient: coefficientAt(model, faces),
    source: (i) => (model.periodic ? wrapped(i, cells) : mirrored(wrapped(i, 2 * cells))),
  };
}

/** The cells at one end of a grid. `end` is 0 on the left and 1 on the right. */
export interface Edge {
  end: number;
  /** −1 on the left, 1 on the right. */
  outward: number;
  /** The index of the boundary face. */
  face: number;
  /** The index of the cell `depth` cells beyond the outermost one; a negative depth leads inward. */
  cell: (depth: number) => number;
}

export function edgeOf({ cells }: Grid, end: number): Edge {
  const outward = 2 * end - 1;
  return { end, outward, face: end * cells, cell: (depth) => end * (cells - 1) + outward * depth };
}
