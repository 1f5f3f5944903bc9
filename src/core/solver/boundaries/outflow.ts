import { dot, wholePower, type Arithmetic } from '../../arithmetic/arithmetic.ts';
import { range } from '../../base/lists.ts';
import { compileFormula, type CompiledFormula } from '../../codegen/formula.ts';
import type { ConservationLaw, State } from '../../equations/common/equation.ts';
import { stepsOf } from '../../scheme/cell-states.ts';
import type { BoundaryCondition, BoundaryContext } from './condition.ts';
import { OutflowLevels } from './outflow-levels.ts';
import { lettingShocksOut } from './passing-shock.ts';
import { plainAverageWeights } from './plain-means.ts';
import { minmod } from './sloped-ghosts.ts';

/**
 * Outflow. Each ghost starts as a copy of the last cell. Waves that leave the domain, and are
 * smooth there, are then continued by a polynomial, so that the boundary keeps the design order.
 * Waves that enter are not: the inside says nothing about them.
 */

/** Higher degrees amplify noise too much, above all on stretched meshes. */
const HIGHEST_DEGREE = 6;
/** A wave counts fully as leaving from this share of the largest wave speed upward. */
const LEAVING_SPEED = 0.05;
/** The continuation is dropped if it changes density, pressure or depth by more than this share. */
const LARGEST_CHANGE = 0.5;

/** The first of the depths among the inputs of the compiled formula. */
const DEPTHS = 2;

/** The cells next to an outflow, from the boundary inward. */
interface Approach<T> {
  averages: State<T>[];
  /** With an area, the weights that turn those means over volumes into plain averages. */
  toPlain?: T[][];
  /** How far each of their faces lies from the boundary. */
  depths: T[];
  /** −1 on the left, 1 on the right. */
  outward: T;
  coefficient: T;
  /**
   * Whether a wave that is not trusted keeps its limited slope. Where the solution has a lasting slope,
   * a copy leaves a kink in the last cell, and that kink would keep the distrust alive for ever.
   */
  keepsSlope: boolean;
}

/**
 * How far each ghost lies above the last cell, for one wave with these steps between the cells.
 * Newton's series for the running integral is trusted as far as its last two terms are small.
 */
function continued<T>(
  ops: Arithmetic<T>,
  { depths, keepsSlope }: Approach<T>,
  steps: T[],
  count: number,
): T[] {
  const { add, sub, mul, div, neg, abs, ifLess } = ops;
  const coefficients: T[] = [];
  for (let row = steps, k = 2; row.length > 0; k++) {
    const divided = row.map((rise, j) => mul(rise, div(1, sub(depths[j + k], depths[j]))));
    coefficients.push(divided[0]);
    row = divided.slice(1).map((next, j) => sub(next, divided[j]));
  }
  // Ghost cells mirror the real ones, so their faces lie at the negated depths.
  const basis = (face: number, k: number): T =>
    mul(...depths.slice(0, k + 2).map((depth) => neg(add(depths[face], depth))));
  const factors = range(count).map((g) =>
    coefficients.map((_, k) =>
      div(sub(basis(g, k), basis(g + 1, k)), sub(depths[g + 1], depths[g])),
    ),
  );

  const variation = add(...steps.map(abs));
  const tail = add(...coefficients.map((c, k) => abs(mul(c, factors[count - 1][k]))).slice(-2));
  const trust = ifLess(0, variation, div(1, add(1, wholePower(ops, div(tail, variation), 8))), 0);
  const trusted = factors.map((row) => mul(trust, dot(ops, row, coefficients)));
  if (!keepsSlope) return trusted;
  const slopes = [0, 1].map((j) => div(steps[j], sub(depths[j + 2], depths[j])));
  const slope = minmod(ops, slopes[0], slopes[1]);
  return trusted.map((rise, g) => add(rise, mul(sub(1, trust), slope, factors[g][0])));
}

function ghostStates<T>(
  ops: Arithmetic<T>,
  law: ConservationLaw<T>,
  approach: Approach<T>,
  count: number,
): State<T>[] {
  const { add, sub, mul, div, abs, min, max, ifLess } = ops;
  const { toPlain, outward, coefficient } = approach;
  const [last] = approach.averages;
  const excesses = last.map((value, k) => approach.averages.map((state) => sub(state[k], value)));
  const averages =
    toPlain?.map((row) => last.map((value, k) => add(value, dot(ops, row, excesses[k])))) ??
    approach.averages;
  const { speeds, toCharacteristic, fromCharacteristic } = law.characteristics(last, coefficient);
  const steps = stepsOf(ops, averages).map((step) => toCharacteristic(step));

  const threshold = mul(LEAVING_SPEED, max(...speeds.map(abs)));
  const waves = speeds.map((speed, k) => {
    const leaving = mul(outward, speed);
    const share = min(1, div(leaving, threshold));
    return continued(
      ops,
      approach,
      steps.map((step) => step[k]),
      count,
    ).map((change) => ifLess(0, leaving, mul(share, change), 0));
  });
  const ghosts = range(count).map((g) =>
    fromCharacteristic(waves.map((wave) => wave[g])).map((change, k) =>
      add(averages[0][k], change),
    ),
  );

  const before = law.positives(last);
  const changes = ghosts.flatMap((ghost) =>
    law.positives(ghost).map((value, k) => abs(sub(div(value, before[k]), 1))),
  );
  const isModerate = changes.reduce(
    (flag, change) => ifLess(change, LARGEST_CHANGE, flag, 0),
    ops.of(1),
  );
  return ghosts.map((ghost) => ghost.map((value, k) => ifLess(0, isModerate, value, last[k])));
}

/** The ghosts from: the direction, the coefficient, the depths of the faces, the cells' averages, and `toPlain`. */
function compileGhosts(
  { model, count, isSteady }: BoundaryContext,
  cells: number,
): CompiledFormula {
  const { equation } = model;
  const keepsSlope = isSteady || !!(model.bed ?? model.area ?? equation.source);
  const variables = equation.reflection.length;
  return compileFormula(
    `outflow ${cells} ${count} ${keepsSlope} ${equation.key}`,
    DEPTHS + cells + 1 + cells * variables + (model.area ? cells * cells : 0),
    (ops, [outward, coefficient, ...rest]) => {
      const [depths, states] = [rest.slice(0, cells + 1), rest.slice(cells + 1)];
      const averages = range(cells).map((j) => states.slice(j * variables, (j + 1) * variables));
      const weights = states.slice(cells * variables);
      const toPlain =
        model.area && range(cells).map((j) => weights.slice(j * cells, (j + 1) * cells));
      const approach = { averages, toPlain, depths, outward, coefficient, keepsSlope };
      return ghostStates(ops, equation.law(ops), approach, count).flat();
    },
  );
}

function continuedGhosts(context: BoundaryContext): BoundaryCondition {
  const { kernel, edge, order, count } = context;
  const { variables } = kernel.map;
  const { bed, area } = kernel.map.balance?.geometry ?? {};
  const levels = bed && new OutflowLevels(context);
  const wanted = Math.min(Math.max(order, 4), HIGHEST_DEGREE + 1);
  let cells = Math.min(wanted, edge.grid.cells);
  let formula = compileGhosts(context, cells);

  function remesh(): void {
    const { grid } = edge;
    if (cells !== Math.min(wanted, grid.cells))
      formula = compileGhosts(context, (cells = Math.min(wanted, grid.cells)));
    formula.set(0, edge.outward);
    formula.set(1, grid.coefficient[edge.face]);
    for (let j = 0, depth = 0; j < cells; j++) {
      depth += grid.widths[edge.cell(-j)] / grid.widths[edge.cell(0)];
      formula.set(DEPTHS + j + 1, depth);
    }
    if (!area) return;
    plainAverageWeights(context, area.moments, cells)
      .flat()
      .forEach((weight, j) => formula.set(DEPTHS + 1 + cells * (1 + variables) + j, weight));
  }
  remesh();

  return {
    remesh,
    fillGhosts(register) {
      const { values, map } = kernel;
      const averages = DEPTHS + cells + 1;
      const { set, evaluate, get } = formula;
      const { outward } = edge;
      const first = register + edge.cell(0);
      for (let k = 0, last = first; k < variables; k++, last += map.stride)
        for (let j = 0; j < cells; j++)
          set(averages + j * variables + k, values[last - outward * j]);
      levels?.flatten(register, cells, set, averages);
      evaluate();
      for (let k = 0, last = first; k < variables; k++, last += map.stride)
        for (let g = 0; g < count; g++) values[last + outward * (g + 1)] = get(g * variables + k);
      levels?.restore(register);
    },
  };
}

/** Behind a scalar shock that has left, no wave enters. */
export function outflow(context: BoundaryContext): BoundaryCondition {
  const ghosts = continuedGhosts(context);
  const knowsWaves = context.kernel.map.variables > 1 && !context.model.equation.isTyped;
  return knowsWaves ? lettingShocksOut(context, ghosts) : ghosts;
}
