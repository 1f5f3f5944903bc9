import { wholePower, type Arithmetic } from '../arithmetic/arithmetic.ts';
import type { State } from '../equations/common/equation.ts';
import { lobattoRule } from '../numerics/lobatto.ts';
import { differenceTable } from '../weno/newton.ts';
import type { Stencil } from '../weno/stencil.ts';

/**
 * Where the depth changes much and erratically from cell to cell, a high order lets ripples grow. There
 * the reconstruction gives way to the minmod slope, and keeps the share 1/(1 + r⁴). The roughness r is
 * the bed's highest difference over the depth, so it vanishes as the mesh resolves the bed.
 */

/** r is this many times a fourth difference. At 1, ripples still grew on some beds. */
const ROUGHNESS = 3;
const SMALLEST_POWER = 1e-300;

/** The `increments` of the level and the discharge at a cell's points, calmed as far as the bed needs it. */
export function calmedOverRoughBed<T>(
  ops: Arithmetic<T>,
  stencil: Stencil<T>,
  beds: T[],
  depth: T,
  steps: State<T>[],
  increments: State<T>[],
): State<T>[] {
  const { add, sub, mul, div, min, max } = ops;
  const { size, degree, gaps } = stencil;
  const rises = beds.slice(1).map((bed, j) => sub(bed, beds[j]));
  const [highest] = differenceTable(ops, stencil, rises)[size - 1];
  const rough = wholePower(ops, mul(ROUGHNESS * 2 ** (5 - size), highest), 4);
  const lost = div(rough, add(add(rough, SMALLEST_POWER), wholePower(ops, depth, 4)));

  const slopes = steps[0].map((_, k) => {
    const [before, after] = [degree - 1, degree].map((j) =>
      mul(steps[j][k], div(mul(2, gaps[degree]), add(gaps[j], gaps[j + 1]))),
    );
    return add(max(0, min(before, after)), min(0, max(before, after)));
  });
  const { nodes } = lobattoRule(increments.length);
  return increments.map((increment, point) =>
    increment.map((value, k) =>
      add(value, mul(lost, sub(mul(nodes[point] - 0.5, slopes[k]), value))),
    ),
  );
}

/** Below this share, a step in the level or a speed is rounding. */
const ROUNDING = 1e-12;

/**
 * The central cell's depth, or 0 if its water is at rest but for rounding. Such a cell is constant, since
 * the scheme of first order damps those errors on any mesh.
 */
export function depthInMotion<T>(
  { add, mul, abs, ifLess }: Arithmetic<T>,
  gravity: number,
  [h, q]: State<T>,
  steps: State<T>[],
): T {
  const [before, after] = steps.slice(steps.length / 2 - 1);
  const ofLevel = ifLess(add(abs(before[0]), abs(after[0])), mul(ROUNDING, h), 0, h);
  return ifLess(mul(q, q), mul(ROUNDING ** 2 * gravity, h, h, h), ofLevel, h);
}
