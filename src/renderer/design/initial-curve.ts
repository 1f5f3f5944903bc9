import { InputError } from '../../core/base/input-error.ts';
import { evenlySpaced } from '../../core/base/lists.ts';
import type { Domain } from '../../core/mesh/spec.ts';
import type { Model } from '../../core/problem/model.ts';

const SAMPLES = 1500;

/** One primitive variable of the initial data in a stretch of x, with both sides of each jump. */
export function initialCurve(
  { pieces }: Model,
  variable: number,
  [left, right]: Domain,
): { x: number[]; y: number[] } {
  const curve = { x: [] as number[], y: [] as number[] };
  for (const piece of pieces) {
    const [from, to] = [Math.max(piece.from, left), Math.min(piece.to, right)];
    if (from >= to) continue;
    const intervals = piece.constant ? 1 : Math.ceil((SAMPLES * (to - from)) / (right - left));
    for (const x of evenlySpaced(from, to, intervals)) {
      try {
        curve.y.push(piece.at(x)[variable]);
        curve.x.push(x);
      } catch (error) {
        // A point at which the formula fails is left out; setting the run up reports it.
        if (!(error instanceof InputError)) throw error;
      }
    }
  }
  return curve;
}
