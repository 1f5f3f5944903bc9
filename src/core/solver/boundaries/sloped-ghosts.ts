import type { Arithmetic } from '../../arithmetic/arithmetic.ts';
import { range } from '../../base/lists.ts';
import { compileFormula } from '../../codegen/formula.ts';
import type { ConservationLaw, State } from '../../equations/common/equation.ts';
import { sourceCell } from '../../problem/grid.ts';
import type { BoundaryCondition, BoundaryContext } from './condition.ts';

/** Ghost cells that continue each variable with the minmod of its last two slopes. */

/** The farthest ghost keeps this share of what the positivity limiter guards. */
const LEAST_SHARE = 0.25;
const CELLS = 3;

export function minmod<T>({ add, min, max }: Arithmetic<T>, a: T, b: T): T {
  return add(max(0, min(a, b)), min(0, max(a, b)));
}

/** The share of `change` that a state can take. Each constraint is concave, so a straight line is safe. */
function safeShare<T>(
  ops: Arithmetic<T>,
  law: ConservationLaw<T>,
  state: State<T>,
  change: State<T>,
): T {
  const { of, add, sub, mul, div, max, ifLess } = ops;
  return law.constraints(state).reduce((share, constraint) => {
    const near = max(constraint(state), 0);
    const loss = sub(near, constraint(state.map((value, k) => add(value, mul(share, change[k])))));
    const spare = mul(1 - LEAST_SHARE, near);
    return ifLess(spare, loss, mul(share, div(spare, loss)), share);
  }, of(1));
}

/** `distances` lead from the last cell's centre to those of the ghosts, and `gaps` between the centres inside. */
function ghostStates<T>(
  ops: Arithmetic<T>,
  law: ConservationLaw<T>,
  averages: State<T>[],
  gaps: T[],
  distances: T[],
): State<T>[] {
  const { add, sub, mul, div } = ops;
  const [last] = averages;
  const slopes = last.map((_, k) => {
    const [near, far] = gaps.map((gap, j) => div(sub(averages[j][k], averages[j + 1][k]), gap));
    return minmod(ops, near, far);
  });
  const reach = slopes.map((slope) => mul(slope, distances[distances.length - 1]));
  const share = safeShare(ops, law, last, reach);
  return distances.map((distance) =>
    last.map((value, k) => add(value, mul(share, slopes[k], distance))),
  );
}

export function slopedGhosts({ model, kernel, edge, count }: BoundaryContext): BoundaryCondition {
  const { equation } = model;
  const { variables } = kernel.map;
  const firstGap = CELLS * variables;
  const formula = compileFormula(
    `sloped ghosts ${count} ${equation.key}`,
    firstGap + CELLS - 1 + count,
    (ops, inputs) => {
      const averages = range(CELLS).map((j) => inputs.slice(j * variables, (j + 1) * variables));
      const [gaps, distances] = [inputs.slice(firstGap, -count), inputs.slice(-count)];
      return ghostStates(ops, equation.law(ops), averages, gaps, distances).flat();
    },
  );

  function remesh(): void {
    const width = (depth: number): number =>
      edge.grid.widths[sourceCell(edge.grid, edge.cell(depth))];
    for (let j = 0; j < CELLS - 1; j++) formula.set(firstGap + j, (width(-j) + width(-j - 1)) / 2);
    for (let g = 0, distance = 0; g < count; g++) {
      distance += (width(g) + width(g + 1)) / 2;
      formula.set(firstGap + CELLS - 1 + g, distance);
    }
  }
  remesh();

  return {
    remesh,
    fillGhosts(register) {
      const { values, map } = kernel;
      const last = register + edge.cell(0);
      for (let k = 0; k < variables; k++)
        for (let j = 0; j < CELLS; j++)
          formula.set(j * variables + k, values[last + k * map.stride - edge.outward * j]);
      formula.evaluate();
      for (let k = 0; k < variables; k++)
        for (let g = 0; g < count; g++)
          values[last + k * map.stride + edge.outward * (g + 1)] = formula.get(g * variables + k);
    },
  };
}
