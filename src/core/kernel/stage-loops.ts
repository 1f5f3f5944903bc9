import { range } from '../base/lists.ts';
import { traceLoop, traceTabulatedLoop, type Loop, type TabulatedLoop } from '../codegen/loop.ts';
import { faceStates } from '../scheme/face-states.ts';
import { largestSpeed, NUMERICAL_FLUXES } from '../scheme/fluxes.ts';
import { limit, violation } from '../scheme/positivity.ts';
import { speedExcess, tamed } from '../scheme/speed-limit.ts';
import { balanceLayout, type BalanceLayout } from './balance-layout.ts';
import { balanceUpdate, sourceRates } from './balance-update.ts';
import { cellLimiting, cellReconstruction, sidesOverBed, sourceMeans } from './cell-loops.ts';
import { diffusionLoops, type DiffusionLoopName } from './diffusion-loops.ts';
import { SCRATCH_STRIDE } from './scratch.ts';
import {
  deficit,
  finishStage,
  isLimited,
  loadState,
  scratchOf,
  storeState,
  type KernelSpec,
} from './spec.ts';

/** The loops of one Runge–Kutta stage: the method's formulas, tied to their places in memory. */

export type LoopName =
  | DiffusionLoopName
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

/** Only a balance law has these. */
export type BalanceLoopName = 'source' | 'sourceRate';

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

    const average = loadState(spec, averages, 0);
    const missing = ops.max(
      violation(ops, law, scheme.order, average, faces),
      ...speedExcess(ops, law, average, faces),
    );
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
    const law = spec.equation.law(ops);
    const around = [-1, 0, 1].map((offset) => loadState(spec, averages, offset));
    const limited = tamed(ops, law, around, limit(ops, law, spec.scheme.order, around[1], faces));
    limited.forEach((state, side) => storeState(scratch, places[side], SCRATCH_STRIDE, state));
    return undefined;
  });
}

/** (scratch, coefficient, global speed) → positive if a face state is inadmissible. Leaves the fluxes. */
function fluxes(spec: KernelSpec, balance?: BalanceLayout): Loop {
  return traceLoop(spec.lanes, ({ ops, pointer, parameter }) => {
    const [scratch, coefficient, globalSpeed] = [pointer(), pointer().load(0), parameter()];
    const law = spec.equation.law(ops);
    const layout = scratchOf(spec);
    const left = loadState(spec, scratch, layout.faces[1], SCRATCH_STRIDE);
    const right = loadState(spec, scratch, layout.faces[0] + 1, SCRATCH_STRIDE);
    const sides = balance?.geometry.bed ? sidesOverBed(ops, spec, balance, scratch) : [left, right];
    const flux = NUMERICAL_FLUXES[spec.scheme.flux].formula(ops, law, {
      left: sides[0],
      right: sides[1],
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

    const euler = loadState(spec, input, 0).map((u, k) =>
      add(u, mul(mul(dt, inverseWidth), sub(entering[k], leaving[k]))),
    );
    return finishStage(ops, spec, euler, earlier, output);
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

export function stageLoops(spec: KernelSpec): { loops: Record<string, Loop>; rowLength: number } {
  const balance = balanceLayout(spec.equation, spec.scheme.order);
  const { tabulate, loop, rowLength } = balance
    ? cellReconstruction(spec, balance)
    : reconstruction(spec);
  const [update0, update1, update2] = range(3).map((blends) =>
    balance ? balanceUpdate(spec, balance, blends) : update(spec, blends),
  );
  return {
    rowLength,
    loops: {
      tabulate,
      reconstruct: { ...loop, mayReadAhead: true },
      limit: balance ? cellLimiting(spec, balance) : limiting(spec),
      flux: { ...fluxes(spec, balance), mayReadAhead: true },
      update0,
      update1,
      update2,
      ...(balance?.hasSourceLoop && { source: sourceMeans(spec, balance) }),
      ...(balance?.geometry.places && { sourceRate: sourceRates(spec, balance.geometry.places) }),
      ...(spec.equation.diffusion && diffusionLoops(spec, spec.equation.diffusion)),
      speed: largestSpeeds(spec, 'speed'),
      rate: largestSpeeds(spec, 'rate'),
      innerRate: spec.equation.hasOwnSpeeds ? cellRates(spec) : largestSpeeds(spec, 'rate'),
    },
  };
}
