import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';
import type { Node } from '../codegen/graph.ts';
import {
  traceLoop,
  traceTabulatedLoop,
  type Loop,
  type Pointer,
  type TabulatedLoop,
} from '../codegen/loop.ts';
import type { Equation, State } from '../equations/common/equation.ts';
import { faceStates } from '../scheme/face-states.ts';
import { largestSpeed, NUMERICAL_FLUXES } from '../scheme/fluxes.ts';
import type { Scheme } from '../scheme/options.ts';
import { limit, violation } from '../scheme/positivity.ts';
import { SCRATCH_STRIDE, scratchLayout } from './layout.ts';

/** The loops of one Runge–Kutta stage: the method's formulas, tied to their places in memory. */

/** Everything that is compiled into a kernel. */
export interface KernelSpec {
  equation: Equation;
  scheme: Scheme;
  /** A uniform mesh needs no table: its one set of coefficients is compiled in. */
  uniform: boolean;
  stride: number;
  /** Adding this and taking it away again rounds far smaller values to zero. */
  flush: number;
  /** Whether the smoothness indicators have floors, as in a steady run. */
  floored?: boolean;
  lanes: number;
  /** Whether several threads share the memory. */
  shared: boolean;
}

export type LoopName =
  | 'tabulate'
  | 'reconstruct'
  | 'limit'
  | 'flux'
  | 'update0'
  | 'update1'
  | 'update2'
  | 'speed'
  | 'rate'
  | 'innerRate';

const SMALLEST_POSITIVE = 1e-300;

const variablesOf = ({ equation }: KernelSpec): number[] => range(equation.reflection.length);

function loadState(
  spec: KernelSpec,
  pointer: Pointer,
  offset: number,
  stride = spec.stride,
): State<Node> {
  return variablesOf(spec).map((k) => pointer.load(k * stride + offset));
}

function storeState(pointer: Pointer, offset: number, stride: number, state: State<Node>): void {
  state.forEach((value, k) => pointer.store(k * stride + offset, value));
}

const scratchOf = (spec: KernelSpec): ReturnType<typeof scratchLayout> =>
  scratchLayout(variablesOf(spec).length);

export function isLimited({ scheme, equation }: KernelSpec): boolean {
  return scheme.positivity && equation.positives.length > 0;
}

/** Positive if one of `values` is not. It need not notice NaN, which reaches the new averages. */
function deficit({ of, sub, min }: Arithmetic<Node>, values: Node[]): Node {
  return values.length > 0 ? sub(SMALLEST_POSITIVE, min(...values)) : of(0);
}

/** (table, averages, scratch) → the largest violation. Leaves each cell's face states in scratch. */
function reconstruction(spec: KernelSpec): TabulatedLoop {
  const { scheme, equation, uniform } = spec;
  const offsets = range(scheme.order).map((j) => j - (scheme.order - 1) / 2);
  return traceTabulatedLoop(spec.lanes, ({ ops, pointer }, widthAt) => {
    const [averages, scratch] = [pointer(), pointer()];
    const law = equation.law(ops);
    const widths = offsets.map((offset) => (uniform ? ops.of(1) : widthAt(offset)));
    const faces = faceStates(
      ops,
      law,
      scheme,
      widths,
      offsets.map((offset) => loadState(spec, averages, offset)),
      spec.floored ? loadState(spec, scratch, scratchOf(spec).floors, SCRATCH_STRIDE) : undefined,
    );
    faces.forEach((state, side) =>
      storeState(scratch, scratchOf(spec).faces[side], SCRATCH_STRIDE, state),
    );
    if (!isLimited(spec)) return undefined;

    const missing = violation(ops, law, scheme.order, loadState(spec, averages, 0), faces);
    scratch.store(scratchOf(spec).violations, missing);
    return missing;
  });
}

/** (averages, scratch). Limits the face states where they are. */
function limiting(spec: KernelSpec): Loop {
  return traceLoop(spec.lanes, ({ ops, pointer }) => {
    const [averages, scratch] = [pointer(), pointer()];
    const places = scratchOf(spec).faces;
    const faces = places.map((place) => loadState(spec, scratch, place, SCRATCH_STRIDE));
    const limited = limit(
      ops,
      spec.equation.law(ops),
      spec.scheme.order,
      loadState(spec, averages, 0),
      faces,
    );
    limited.forEach((state, side) => storeState(scratch, places[side], SCRATCH_STRIDE, state));
    return undefined;
  });
}

/** (scratch, coefficient, global speed) → positive if a face state is inadmissible. Leaves the fluxes. */
function fluxes(spec: KernelSpec): Loop {
  return traceLoop(spec.lanes, ({ ops, pointer, parameter }) => {
    const [scratch, coefficient, globalSpeed] = [pointer(), pointer().load(0), parameter()];
    const law = spec.equation.law(ops);
    const layout = scratchOf(spec);
    const left = loadState(spec, scratch, layout.faces[1], SCRATCH_STRIDE);
    const right = loadState(spec, scratch, layout.faces[0] + 1, SCRATCH_STRIDE);
    const flux = NUMERICAL_FLUXES[spec.scheme.flux].formula(ops, law, {
      left,
      right,
      coefficient,
      globalSpeed,
    });
    storeState(scratch, layout.fluxes, SCRATCH_STRIDE, flux);
    return deficit(ops, [...law.positives(left), ...law.positives(right)]);
  });
}

/**
 * (scratch, inverse widths, input, output, Δt, then state and weight of each blend) → positive if
 * a new average is inadmissible.
 */
function update(spec: KernelSpec, blends: number): Loop {
  return traceLoop(spec.lanes, ({ ops, pointer, parameter }) => {
    const { add, sub, mul } = ops;
    const [scratch, inverseWidth, input, output, dt] = [
      pointer(),
      pointer().load(0),
      pointer(),
      pointer(),
      parameter(),
    ];
    const earlier = range(blends).map(() => ({
      state: loadState(spec, pointer(), 0),
      weight: parameter(),
    }));
    const [entering, leaving] = [0, 1].map((face) =>
      loadState(spec, scratch, scratchOf(spec).fluxes + face, SCRATCH_STRIDE),
    );

    const next = loadState(spec, input, 0).map((u, k) => {
      const euler = add(u, mul(mul(dt, inverseWidth), sub(entering[k], leaving[k])));
      const blended = add(
        euler,
        ...earlier.map(({ state, weight }) => mul(weight, sub(state[k], euler))),
      );
      return spec.equation.vanishing.includes(k)
        ? sub(add(blended, spec.flush), spec.flush)
        : blended;
    });
    const law = spec.equation.law(ops);
    storeState(output, 0, spec.stride, law.clip?.(next) ?? next);
    return ops.ifLess(ops.abs(add(...next)), Infinity, deficit(ops, law.positives(next)), 1);
  });
}

/**
 * (averages, coefficient, inverse widths) → the largest wave speed at the cells' left faces; or, as a
 * `rate`, the largest such speed over the width of a cell beside it.
 */
function largestSpeeds(spec: KernelSpec, measure: 'speed' | 'rate'): Loop {
  return traceLoop(spec.lanes, ({ ops, pointer }) => {
    const [averages, coefficient, inverseWidths] = [pointer(), pointer().load(0), pointer()];
    const [left, right] = [loadState(spec, averages, -1), loadState(spec, averages, 0)];
    const speed = largestSpeed(ops, spec.equation.law(ops), left, right, coefficient);
    return measure === 'speed'
      ? speed
      : ops.mul(speed, ops.max(inverseWidths.load(-1), inverseWidths.load(0)));
  });
}

/** The same rate for cells that are no ghosts, with each speed computed once rather than twice. */
function cellRates(spec: KernelSpec): Loop {
  return traceLoop(spec.lanes, ({ ops, pointer }) => {
    const [average, coefficient, inverseWidths] = [
      loadState(spec, pointer(), 0),
      pointer().load(0),
      pointer(),
    ];
    const speed = largestSpeed(ops, spec.equation.law(ops), average, average, coefficient);
    return ops.mul(speed, ops.max(...[-1, 0, 1].map(inverseWidths.load)));
  });
}

export function stageLoops(spec: KernelSpec): { loops: Record<LoopName, Loop>; rowLength: number } {
  const { tabulate, loop, rowLength } = reconstruction(spec);
  return {
    rowLength,
    loops: {
      tabulate,
      reconstruct: { ...loop, mayReadAhead: true },
      limit: limiting(spec),
      flux: { ...fluxes(spec), mayReadAhead: true },
      update0: update(spec, 0),
      update1: update(spec, 1),
      update2: update(spec, 2),
      speed: largestSpeeds(spec, 'speed'),
      rate: largestSpeeds(spec, 'rate'),
      innerRate: spec.equation.hasOwnSpeeds ? cellRates(spec) : largestSpeeds(spec, 'rate'),
    },
  };
}
