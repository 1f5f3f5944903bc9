import { dot, type Arithmetic } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';
import type { Node } from '../codegen/graph.ts';
import {
  traceLoop,
  traceTabulatedLoop,
  type Loop,
  type Pointer,
  type TabulatedLoop,
} from '../codegen/loop.ts';
import type { State } from '../equations/common/equation.ts';
import { hydrostaticStates, meanOf, MOMENTUM_INDEX, stieltjes } from '../scheme/balance-terms.ts';
import {
  balanced,
  levelSteps,
  overBed,
  pointIncrements,
  pointShares,
  stepsOf,
} from '../scheme/cell-states.ts';
import { limitAll, violationAmong } from '../scheme/positivity.ts';
import { calmedOverRoughBed, depthInMotion } from '../scheme/rough-bed.ts';
import { speedExcess, tamed } from '../scheme/speed-limit.ts';
import { createStencil } from '../weno/stencil.ts';
import { weighted } from '../weno/weighting.ts';
import type { BalanceLayout } from './balance-layout.ts';
import { SCRATCH_STRIDE } from './scratch.ts';
import { isLimited, loadState, scratchOf, type KernelSpec } from './spec.ts';

/** The loops of a balance law that look inside the cells. */

/** Reads a column of the geometry, for the cell at an offset. */
export type Figure = (column: number, offset?: number) => Node;

export function figuresAt({ stride }: KernelSpec, widthAt: Pointer['load']): Figure {
  return (column, offset = 0) => widthAt((1 + column) * stride + offset);
}

const areasOf = ({ geometry }: BalanceLayout, figure: Figure): Node[] | undefined =>
  geometry.area?.points.map((column) => figure(column));

const loadPoints = ({ points }: BalanceLayout, scratch: Pointer): State<Node>[] =>
  points.map((places) => places.map(scratch.load));

/** Leaves a cell's states in scratch, with the force that a bed or an area exerts on them. */
function storeCell(
  ops: Arithmetic<Node>,
  { equation }: KernelSpec,
  layout: BalanceLayout,
  scratch: Pointer,
  figure: Figure,
  states: State<Node>[],
): void {
  layout.points.forEach((places, point) =>
    places.forEach((place, k) => scratch.store(place, states[point][k])),
  );
  const { pressure } = equation.law(ops);
  const areas = areasOf(layout, figure);
  if (areas && pressure) {
    const pressures = states.map(pressure);
    scratch.store(layout.pressures[0], pressures[0]);
    scratch.store(layout.pressures[1], pressures[pressures.length - 1]);
    scratch.store(layout.force, stieltjes(ops, areas, pressures));
  } else if (layout.geometry.bed && equation.water) {
    const [depths, levels] = [0, 2].map((k) => states.map((state) => state[k]));
    scratch.store(layout.force, ops.mul(equation.water.gravity, stieltjes(ops, depths, levels)));
  }
}

/** Over a bed, the level is carried along as a third variable. */
function withLevel(
  { add }: Arithmetic<Node>,
  { geometry: { bed } }: BalanceLayout,
  figure: Figure,
  average: State<Node>,
): State<Node> {
  return bed ? [...average, add(average[0], figure(bed.mean))] : average;
}

/** (table, averages, scratch) → the largest violation. */
export function cellReconstruction(spec: KernelSpec, layout: BalanceLayout): TabulatedLoop {
  const { scheme, equation, uniform } = spec;
  const { bed, area } = layout.geometry;
  const dryDepth = equation.water?.dryDepth ?? 0;
  const offsets = range(scheme.order).map((j) => j - (scheme.order - 1) / 2);
  const count = layout.points.length;
  return traceTabulatedLoop(spec.lanes, ({ ops, pointer }, widthAt) => {
    const [input, scratch, figure] = [pointer(), pointer(), figuresAt(spec, widthAt)];
    const law = equation.law(ops);
    const widths = offsets.map((offset) => (uniform ? ops.of(1) : widthAt(offset)));
    const plain = createStencil(ops, 'averages', widths);
    const moments = area && offsets.map((j) => area.moments.map((column) => figure(column, j)));
    const stencil = moments ? weighted(ops, plain, moments) : plain;

    const averages = offsets.map((offset) => loadState(spec, input, offset));
    const centre = averages[stencil.degree];
    const beds = bed && offsets.map((j) => figure(bed.mean, j));
    const steps = beds ? levelSteps(ops, dryDepth, averages, beds) : stepsOf(ops, averages);
    const floors = spec.floored
      ? loadState(spec, scratch, scratchOf(spec).floors, SCRATCH_STRIDE)
      : undefined;
    const sharp = pointIncrements(ops, law, scheme, stencil, centre, steps, count, floors);
    const raw = beds ? calmedOverRoughBed(ops, stencil, beds, centre[0], steps, sharp) : sharp;
    const rises = bed?.points.map((column) => ops.sub(figure(column), figure(bed.mean)));
    const depths = averages.map(([h]) => h);
    if (bed)
      depths[stencil.degree] = depthInMotion(ops, equation.water?.gravity ?? 0, centre, steps);
    const increments = rises ? overBed(ops, dryDepth, depths, raw, rises) : raw;

    const average = withLevel(ops, layout, figure, centre);
    const shares = pointShares(ops, count, areasOf(layout, figure));
    const states = balanced(ops, shares, increments).map((increment) =>
      increment.map((value, k) => ops.add(average[k], value)),
    );
    storeCell(ops, spec, layout, scratch, figure, states);
    if (!isLimited(spec)) return undefined;

    const missing = ops.max(
      violationAmong(ops, law, average, states),
      ...speedExcess(ops, law, average, states),
    );
    scratch.store(scratchOf(spec).violations, missing);
    return missing;
  });
}

/** (averages, scratch, widths). Limits all of a cell's states where they are. */
export function cellLimiting(spec: KernelSpec, layout: BalanceLayout): Loop {
  return traceLoop(spec.lanes, ({ ops, pointer }) => {
    const [input, scratch, figure] = [pointer(), pointer(), figuresAt(spec, pointer().load)];
    const average = withLevel(ops, layout, figure, loadState(spec, input, 0));
    const law = spec.equation.law(ops);
    const around = [-1, 0, 1].map((offset) => loadState(spec, input, offset));
    const limited = tamed(
      ops,
      law,
      around,
      limitAll(ops, law, average, loadPoints(layout, scratch)),
    );
    storeCell(ops, spec, layout, scratch, figure, limited);
    return undefined;
  });
}

/** The two states between which a face's flux is taken. Over a bed, it also leaves their pressures. */
export function sidesOverBed(
  ops: Arithmetic<Node>,
  { equation }: KernelSpec,
  { points, pressures }: BalanceLayout,
  scratch: Pointer,
): State<Node>[] {
  const law = equation.law(ops);
  const left = points[points.length - 1].map(scratch.load);
  const right = points[0].map((place) => scratch.load(place + 1));
  const sides = hydrostaticStates(ops, law, left, right);
  if (law.pressure) {
    scratch.store(pressures[1], law.pressure(sides[0]));
    scratch.store(pressures[0] + 1, law.pressure(sides[1]));
  }
  return sides;
}

/** (scratch, widths, time). Leaves the means of the typed source and of friction. */
export function sourceMeans(spec: KernelSpec, layout: BalanceLayout): Loop {
  const { source, manning, reflection } = spec.equation;
  return traceLoop(spec.lanes, ({ ops, pointer, parameter }) => {
    const [scratch, figure, time] = [pointer(), figuresAt(spec, pointer().load), parameter()];
    const states = loadPoints(layout, scratch).map((state) => state.slice(0, reflection.length));
    const shares = pointShares(ops, states.length, areasOf(layout, figure));
    const { places } = layout.geometry;
    const typed = places?.map(
      (column, k) => source?.rates(ops, figure(column), time, states[k]) ?? [],
    );
    const means = typed ? meanOf(ops, shares, typed) : reflection.map(() => ops.of(0));

    const { friction } = spec.equation.law(ops);
    if (manning && friction) {
      const rates = states.map((state) => friction(state, manning));
      const losses = states.map((state, k) => ops.mul(rates[k], state[MOMENTUM_INDEX]));
      means[MOMENTUM_INDEX] = ops.sub(means[MOMENTUM_INDEX], dot(ops, shares, losses));
      scratch.store(layout.drag, ops.max(...rates));
    }
    for (const k of layout.booked) scratch.store(layout.sources[k], means[k]);
    return undefined;
  });
}
