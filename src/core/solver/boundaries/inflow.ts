import type { Arithmetic } from '../../arithmetic/arithmetic.ts';
import { duals } from '../../arithmetic/duals.ts';
import { extent, range, total } from '../../base/lists.ts';
import { traceLoop } from '../../codegen/loop.ts';
import { webAssembly } from '../../codegen/wasm.ts';
import type { State } from '../../equations/common/equation.ts';
import { bind } from '../../formula/evaluate.ts';
import { GAUSS_RULE } from '../../numerics/gauss.ts';
import { isAdmissible, type Inflow } from '../../problem/model.ts';
import type { BoundaryCondition, BoundaryContext } from './condition.ts';

/** Inflow that varies. Ghost cells hold the averages of its formulas, continued beyond the boundary. */

/** A characteristic slower than this share of the fastest is not followed at its own speed. */
const SLOWEST_SHARE = 0.1;
/** A stage's ghost may differ from the formula by this share of the inflow's whole range. */
const LARGEST_LAG = 0.05;

/**
 * The conserved state at (x, t). A scalar inflow that names no x is known on the boundary alone.
 * Beyond it, it has the value that will arrive along the characteristic: g(τ), where
 * τ = t + distance/speed(g(τ)). Each round of that iteration gains one order.
 */
function inflowState<T>(
  ops: Arithmetic<T>,
  context: BoundaryContext,
  inflow: Inflow,
  x: T,
  t: T,
): State<T> {
  const { of, add, sub, mul, div, abs, max, ifLess } = ops;
  const { model, edge, order } = context;
  const { grid } = edge;
  const law = model.equation.law(ops);
  const formulas = inflow.formulas.terms.map((term) => bind(ops, term));
  const at = (time: T): State<T> => law.toConserved(formulas.map((formula) => formula([x, time])));
  if (formulas.length > 1 || inflow.formulas.variesWith('x')) return at(t);

  const coefficient = grid.coefficient[edge.face];
  const inwardSpeeds = inflow.history.map(
    (state) => -edge.outward * model.law.characteristics(state, coefficient).speeds[0],
  );
  const slowest = SLOWEST_SHARE * extent(inwardSpeeds).max;
  if (!(slowest > 0)) return at(t);

  const distance = abs(sub(x, grid.faces[edge.face]));
  const [traced] = range(order - 1).reduce((state) => {
    const speed = mul(-edge.outward, law.characteristics(state, of(coefficient)).speeds[0]);
    return at(add(t, div(distance, max(speed, slowest))));
  }, at(t));
  // The look ahead may pass the last time at which the formula is defined.
  return [ifLess(abs(traced), Infinity, traced, at(t)[0])];
}

interface GhostSample {
  state: State;
  /** ∂state/∂t. */
  rate: State;
}

interface Sampler {
  at: (time: number) => GhostSample[];
  remesh: () => void;
}

/** Compiles the averages over each ghost cell, and their rates of change, as a function of time. */
function compileSampler(context: BoundaryContext, inflow: Inflow): Sampler {
  const { model, edge, count } = context;
  const variables = range(model.equation.reflection.length);
  const points = count * GAUSS_RULE.length;

  const sample = traceLoop(webAssembly.lanes, ({ ops, pointer, parameter }) => {
    const [table, t] = [pointer(), { value: parameter(), slope: ops.of(1) }];
    const state = inflowState(
      duals(ops),
      context,
      inflow,
      { value: table.load(0), slope: ops.of(0) },
      t,
    );
    state.forEach(({ value, slope }, k) => {
      table.store((1 + 2 * k) * points, value);
      table.store((2 + 2 * k) * points, slope);
    });
    return undefined;
  });
  const program = webAssembly.compile({ sample }, false);
  const memory = webAssembly.allocate(
    program.reserved + (1 + 2 * variables.length) * points,
    false,
  );
  const routine = webAssembly.link(program, memory).sample;
  const table = new Float64Array(memory.buffer).subarray(program.reserved);

  function remesh(): void {
    const { grid } = edge;
    let near = grid.faces[edge.face];
    for (const g of range(count)) {
      const width = edge.outward * grid.widths[edge.cell(-g)];
      GAUSS_RULE.forEach(({ node }, q) => (table[g * GAUSS_RULE.length + q] = near + width * node));
      near += width;
    }
  }
  remesh();

  const mean = (column: number, g: number): number =>
    total(
      GAUSS_RULE.length,
      (q) => GAUSS_RULE[q].weight * table[column * points + g * GAUSS_RULE.length + q],
    );
  const ghosts = range(count);
  const at: Sampler['at'] = (time) => {
    routine(points, program.reserved, time);
    return ghosts.map((g) => ({
      state: variables.map((k) => mean(1 + 2 * k, g)),
      rate: variables.map((k) => mean(2 + 2 * k, g)),
    }));
  };
  return { at, remesh };
}

/**
 * The inner stages of a Runge–Kutta method are only first-order accurate, and exact ghosts would
 * not match them, which costs the scheme its order. So the ghosts take the same stages as the real
 * cells, from their known rates of change (Carpenter, Gottlieb, Abarbanel and Don's remedy).
 */
export function varyingInflow(context: BoundaryContext, inflow: Inflow): BoundaryCondition {
  const { model, kernel, edge, integrator } = context;
  const sampler = compileSampler(context, inflow);
  const conserved = inflow.history.map(model.law.toConserved);
  const largestLags = conserved[0].map((_, k) => {
    const { min, max } = extent(conserved.map((state) => state[k]));
    return LARGEST_LAG * (max - min);
  });
  const samples: GhostSample[][] = [];

  const fillGhosts: BoundaryCondition['fillGhosts'] = (register, { time, dt, stage }) => {
    const now = time + dt * integrator.times[stage];
    const row = integrator.tableau[stage];
    samples[stage] = sampler.at(now);
    samples[stage].forEach(({ state: exact }, g) => {
      const staged = samples[0][g].state.map(
        (start, k) => start + dt * total(stage, (j) => row[j] * samples[j][g].rate[k]),
      );
      // The stages cannot follow a jump in time, and a formula need not make sense beyond the boundary.
      const follows = staged.every(
        (value, k) => Math.abs(value - exact[k]) <= largestLags[k] + 1e-12 * Math.abs(value),
      );
      const ghost =
        (follows && isAdmissible(model, staged) ? staged : undefined) ??
        (isAdmissible(model, exact)
          ? exact
          : model.law.toConserved(inflow.formulas.at(model.domain[edge.end], now)));
      kernel.write(register, edge.cell(g + 1), ghost);
    });
  };
  return { fillGhosts, remesh: sampler.remesh };
}
