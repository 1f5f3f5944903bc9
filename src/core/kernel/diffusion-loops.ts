import { dot } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';
import type { Node } from '../codegen/graph.ts';
import { traceLoop, traceTabulatedLoop, type Loop } from '../codegen/loop.ts';
import type { Diffusion, State } from '../equations/common/equation.ts';
import { DIFFUSION_FACTOR, slopeWeights } from '../scheme/slopes.ts';
import { SCRATCH_STRIDE } from './scratch.ts';
import { loadState, scratchOf, storeState, type KernelSpec } from './spec.ts';

export type DiffusionLoopName = 'tabulateSlopes' | 'diffuse' | 'diffusionRate';

/** The loops that diffusion adds. Each takes the left face of every cell. */
export function diffusionLoops(
  spec: KernelSpec,
  diffusion: Diffusion,
): Record<DiffusionLoopName, Loop> {
  const reach = (spec.scheme.order + 1) / 2;
  const layout = scratchOf(spec);

  // (table, averages, scratch, positions). Leaves the diffusive fluxes, and adds them to the others.
  const { tabulate, loop } = traceTabulatedLoop(spec.lanes, ({ ops, pointer }, widthAt) => {
    const { of, add, sub, mul } = ops;
    const [input, scratch, x] = [pointer(), pointer(), pointer().load(0)];
    const faces = [of(0)];
    for (const j of range(reach)) {
      faces.unshift(sub(faces[0], widthAt(-1 - j)));
      faces.push(add(faces[faces.length - 1], widthAt(j)));
    }
    const weights = slopeWeights(ops, faces);
    const averages = range(2 * reach).map((j) => loadState(spec, input, j - reach));
    const slopes = averages[0].map((_, k) =>
      dot(
        ops,
        weights,
        weights.map((_, j) => sub(averages[j + 1][k], averages[j][k])),
      ),
    );
    const inScratch = (place: number): State<Node> =>
      loadState(spec, scratch, place, SCRATCH_STRIDE);
    const [left, right] = [inScratch(layout.faces[1]), inScratch(layout.faces[0] + 1)];
    const flux = diffusion.flux(
      ops,
      left.map((value, k) => mul(0.5, add(value, right[k]))),
      slopes,
      x,
    );
    const total = inScratch(layout.fluxes).map((value, k) => add(value, flux[k]));
    storeState(scratch, layout.diffusive, SCRATCH_STRIDE, flux);
    storeState(scratch, layout.fluxes, SCRATCH_STRIDE, total);
    return undefined;
  });

  // (averages, positions, inverse widths) → the largest 3ν/Δx².
  const diffusionRate = traceLoop(spec.lanes, ({ ops, pointer }) => {
    const { add, mul, max } = ops;
    const [input, x, inverseWidths] = [pointer(), pointer().load(0), pointer()];
    const [left, right] = [loadState(spec, input, -1), loadState(spec, input, 0)];
    // ν may vanish at both states and not between them.
    const states =
      left.length > 1 ? [left, right] : [left, [mul(0.5, add(left[0], right[0]))], right];
    const nu = max(...states.map((state) => diffusion.diffusivity(ops, state, x)));
    const inverseWidth = max(inverseWidths.load(-1), inverseWidths.load(0));
    return mul(DIFFUSION_FACTOR, nu, inverseWidth, inverseWidth);
  });
  return { tabulateSlopes: tabulate, diffuse: loop, diffusionRate };
}
