import { InputError } from '../base/input-error.ts';
import { real } from '../formula/evaluate.ts';
import { bisect } from '../numerics/roots.ts';
import type { Domain, MeshOf } from './spec.ts';

/**
 * Vinokur's symmetric stretching u(ξ) = ½ + tanh(δ(ξ − ½))/(2·tanh(δ/2)), as the odds u/(1 − u),
 * which keep their precision at both ends. A negative δ stands for the branch with tan, whose ends
 * are coarser than its middle.
 */
function odds(xi: number, delta: number): number {
  if (delta === 0) return xi / (1 - xi);
  const shape = delta > 0 ? Math.sinh : Math.sin;
  return shape(delta * xi) / shape(delta * (1 - xi));
}

/**
 * Vinokur's two-sided stretching, s = u/(A + (1 − A)·u). He matches the slopes at the ends; here A
 * and δ are chosen so that the first and the last cell have exactly the given widths.
 */
export function tanhFaces(mesh: MeshOf<'tanh'>, [left, right]: Domain): Float64Array {
  const { cells } = mesh;
  const length = right - left;
  const [first, last] = [real(mesh.firstWidth) / length, real(mesh.lastWidth) / length];
  if (first + last >= 1 || cells < 3) {
    throw new InputError(
      'the first and the last cell must leave room for others between them.',
      'mesh.firstWidth',
    );
  }
  const [firstOdds, lastOdds] = [first / (1 - first), last / (1 - last)];
  const asymmetry = Math.sqrt(lastOdds / firstOdds);
  const delta = bisect(-Math.PI, 700, (d) => odds(1 / cells, d) < Math.sqrt(firstOdds * lastOdds));

  return Float64Array.from({ length: cells + 1 }, (_, face) => {
    const skewed = odds(face / cells, delta) / asymmetry;
    return skewed < 1 ? left + (length * skewed) / (1 + skewed) : right - length / (1 + skewed);
  });
}
