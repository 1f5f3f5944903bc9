import { clamped } from '../../base/clamp.ts';
import { compileFormula, type CompiledFormula } from '../../codegen/formula.ts';
import { definitionOf, namedVariables } from '../../equations/catalogue.ts';
import type { Equation } from '../../equations/common/equation.ts';
import type { Model } from '../../problem/model.ts';
import { leeway } from './leeway.ts';
import { STENCIL_CELLS, type Stencil } from './stencil.ts';

/** The averages of a mesh, as a kernel holds them: variable k begins at `start + k·stride`. */
export interface Averages {
  values: Float64Array;
  start: number;
  stride: number;
}

/** A positive variable keeps this share of its cell's mean. */
const FLOOR = 1e-3;
/** A product may miss a constant, such as a steady flow's momentum, by this share. */
const SLACK = 1e-4;
/** So often a state goes half the way back to its cell's. The last time it goes all the way. */
const RETREATS = 4;
/** At a shore, both the depth and the discharge of a stencil fall below this share of their greatest. A film is as thin beside the bed's rise. */
const SHORE = 0.25;

/** From x and a primitive state: the conserved one, a typed system's defined names, and what must be positive. */
export function otherVariables(equation: Equation): CompiledFormula {
  const inputs = 1 + equation.reflection.length;
  return compileFormula(`others at a point ${equation.key}`, inputs, (ops, [x, ...primitive]) => {
    const law = equation.law(ops);
    const state = law.toConserved(primitive);
    return [...state, ...(law.defined?.(state, x) ?? []), ...law.positives(state)];
  });
}

/** The stencil's polynomial at the probe. It is exactly the mean where all means are equal. */
function polynomial({ count, own, weights }: Stencil, means: Float64Array): number {
  let change = 0;
  for (let j = 0; j < count; j++) change += weights[j] * (means[j] - means[own]);
  return means[own] + change;
}

function within(room: number, mean: number, value: number): number {
  return Number.isFinite(value) ? clamped(value, mean - room, mean + room) : mean;
}

function dwindles({ count }: Stencil, means: Float64Array): boolean {
  let least = Infinity;
  let most = 0;
  for (let j = 0; j < count; j++) {
    least = Math.min(least, Math.abs(means[j]));
    most = Math.max(most, Math.abs(means[j]));
  }
  return least < SHORE * most;
}

/** Whether a value that follows from the primitive state lies among its means, or as near as smoothness allows. */
function isAmong(stencil: Stencil, means: Float64Array, value: number): boolean {
  const { own, count } = stencil;
  const before = means[Math.max(own - 1, 0)];
  const after = means[Math.min(own + 1, count - 1)];
  const slack = SLACK * Math.abs(means[own]);
  const excess = Math.max(
    value - Math.max(before, means[own], after),
    Math.min(before, means[own], after) - value,
  );
  return !(excess > slack) || Math.abs(value - means[own]) <= slack + leeway(stencil, means, true);
}

/**
 * The primitive state at a point of a cell. The conserved variables are those of the quartic through
 * five means, and each primitive variable is then held within its `leeway`. Where another variable
 * would still overshoot, such as the momentum, the state is drawn back toward the cell's.
 */
export class PointState {
  readonly primitive: Float64Array;

  private readonly model: Model;
  /** From x and a conserved state to the primitive one, and then a typed system's defined names. */
  private readonly toPrimitive: CompiledFormula;
  /** From x and a primitive state to the other variables, and then all that must be positive. */
  private readonly toOthers: CompiledFormula;
  private readonly hasSign: boolean[];
  /** By variable, the means of the stencil's cells. */
  private readonly conserved: Float64Array[];
  private readonly primitives: Float64Array[];
  private readonly defined: Float64Array[];
  private readonly others: Float64Array[];
  private readonly levels = new Float64Array(STENCIL_CELLS);

  constructor(model: Model) {
    const { equation, problem } = model;
    const { primitive, defined = [] } = definitionOf(problem.equation);
    const lists = (names: string[]): Float64Array[] =>
      names.map(() => new Float64Array(STENCIL_CELLS));
    this.model = model;
    this.toPrimitive = compileFormula(
      `primitive at a point ${equation.key}`,
      1 + primitive.length,
      (ops, [x, ...state]) => {
        const law = equation.law(ops);
        return [...law.toPrimitive(state), ...(law.defined?.(state, x) ?? [])];
      },
    );
    this.toOthers = otherVariables(equation);
    this.hasSign = namedVariables(problem.equation).map(({ sign }) => sign !== undefined);
    this.primitive = new Float64Array(primitive.length);
    this.conserved = lists(primitive);
    this.primitives = lists(primitive);
    this.defined = lists(equation.isTyped ? defined : []);
    this.others = [...this.conserved, ...this.defined];
  }

  /** Sets `primitive`, and says whether the cell holds anything. `bed` is the bed's height at x. */
  take(stencil: Stencil, averages: Averages, x: number, bed: number): boolean {
    const { conserved, primitives, primitive, toPrimitive, model } = this;
    toPrimitive.set(0, x);
    this.toOthers.set(0, x);
    this.gather(stencil, averages);
    if (model.bed) return this.overBed(stencil, bed);

    for (let k = 0; k < primitive.length; k++)
      toPrimitive.set(1 + k, polynomial(stencil, conserved[k]));
    toPrimitive.evaluate();
    for (let k = 0; k < primitive.length; k++) {
      const mean = primitives[k][stencil.own];
      const value = within(leeway(stencil, primitives[k], true), mean, toPrimitive.get(k));
      primitive[k] = this.hasSign[k] ? Math.max(value, FLOOR * mean) : value;
    }
    for (let retreat = 1; retreat <= RETREATS && !this.isFit(stencil); retreat++)
      for (let k = 0; k < primitive.length; k++) {
        const mean = primitives[k][stencil.own];
        primitive[k] = retreat < RETREATS ? (primitive[k] + mean) / 2 : mean;
      }
    return true;
  }

  private gather({ count, cells }: Stencil, { values, start, stride }: Averages): void {
    const { conserved, primitives, defined, toPrimitive } = this;
    const variables = conserved.length;
    for (let j = 0; j < count; j++) {
      for (let k = 0; k < variables; k++)
        toPrimitive.set(1 + k, (conserved[k][j] = values[start + k * stride + cells[j]]));
      toPrimitive.evaluate();
      for (let k = 0; k < variables; k++) primitives[k][j] = toPrimitive.get(k);
      for (let k = 0; k < defined.length; k++) defined[k][j] = toPrimitive.get(variables + k);
    }
  }

  private isFit(stencil: Stencil): boolean {
    const { toOthers, primitive, others, model } = this;
    for (let k = 0; k < primitive.length; k++) toOthers.set(1 + k, primitive[k]);
    toOthers.evaluate();
    for (let k = 0; k < model.equation.positives.length; k++)
      if (!(toOthers.get(others.length + k) > 0)) return false;
    for (let k = 0; k < others.length; k++)
      if (!isAmong(stencil, others[k], toOthers.get(k))) return false;
    return true;
  }

  /** Over a bed it is the level and the discharge that are smooth, and that a lake or a steady river keeps. */
  private overBed(stencil: Stencil, bed: number): boolean {
    const { own, count, beds } = stencil;
    const { levels, primitive } = this;
    const { gravity = 0, dryDepth = 0 } = this.model.equation.water ?? {};
    const depths = this.conserved[0];
    const discharges = this.conserved[1];
    const velocities = this.primitives[1];
    primitive.fill(0);
    if (depths[own] <= dryDepth) return false;

    let deepest = 0;
    let isWet = true;
    for (let j = 0; j < count; j++) {
      levels[j] = depths[j] + beds[j];
      deepest = Math.max(deepest, depths[j]);
      isWet &&= depths[j] > dryDepth;
    }
    const level = within(leeway(stencil, levels, isWet), levels[own], polynomial(stencil, levels));
    // The level of a film is that of the bed, whose rise within a cell must not pass for depth.
    const h = clamped(level - bed, 0, 2 * deepest);
    primitive[0] = h > dryDepth ? h : 0;

    // At a shore, q/h would be the ratio of two errors. A weir is as shallow, but carries its discharge on.
    const isShore = dwindles(stencil, depths) && dwindles(stencil, discharges);
    const isFilm = deepest < SHORE * Math.abs(beds[count - 1] - beds[0]);
    if (h <= dryDepth || isShore || isFilm) {
      const room = leeway(stencil, velocities, false);
      primitive[1] = within(room, velocities[own], polynomial(stencil, velocities));
      return true;
    }
    const room = leeway(stencil, discharges, isWet);
    const q = within(room, discharges[own], polynomial(stencil, discharges));
    // The bed's own rise speeds the flow up, but not past the cell's Riemann invariants.
    const overRise = (2 * Math.abs(velocities[own] * (bed - beds[own]))) / h;
    const reach = isWet ? Math.min(overRise, 2 * Math.sqrt(gravity * depths[own])) : 0;
    primitive[1] = within(leeway(stencil, velocities, isWet) + reach, velocities[own], q / h);
    return true;
  }
}
