import type { Operand } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';
import type { Node } from '../codegen/graph.ts';
import { traceLoop, type Loop } from '../codegen/loop.ts';
import { MOMENTUM_INDEX } from '../scheme/balance-terms.ts';
import { DRYING, sourceRate } from '../scheme/source-rate.ts';
import type { BalanceLayout } from './balance-layout.ts';
import { figuresAt } from './cell-loops.ts';
import { SCRATCH_STRIDE } from './scratch.ts';
import { finishStage, loadState, scratchOf, type KernelSpec } from './spec.ts';

/**
 * (scratch, widths, inverse widths, input, output, ledgers, Δt, the stage's weight in the step, its
 * number, then state and weight of each blend) → positive if a new average is inadmissible. The
 * ledgers gather over a step what is added to each cell other than through its faces.
 */
export function balanceUpdate(spec: KernelSpec, layout: BalanceLayout, blends: number): Loop {
  const { bed, area } = layout.geometry;
  const { manning, water, source } = spec.equation;
  return traceLoop(spec.lanes, ({ ops, pointer, parameter }) => {
    const { of, add, sub, mul, div, neg, max, ifLess } = ops;
    const [block, widths, inverseWidths, input, output, ledgers] = range(6).map(() => pointer());
    const [dt, duration, stage] = range(3).map(() => parameter());
    const earlier = range(blends).map(() => ({
      state: loadState(spec, pointer(), 0),
      weight: parameter(),
    }));
    const figure = figuresAt(spec, widths.load);
    const volume = area ? figure(area.volume) : widths.load(0);
    const inverseVolume = area ? figure(area.inverseVolume) : inverseWidths.load(0);
    const openings = [0, 1].map((face) => (area ? figure(area.opening, face) : of(1)));
    const fluxes = [0, 1].map((face) =>
      loadState(spec, block, scratchOf(spec).fluxes + face, SCRATCH_STRIDE),
    );
    // Entry 0 of a cell's own arrays is the cell before the block.
    const own = (place: number): Node => block.load(place + 1);

    // The share of a film's discharge that stays when a sink dries it, or its velocity would have no bound.
    let kept = of(1);
    const euler = loadState(spec, input, 0).map((u, k) => {
      const through = (pressures: Operand<Node>[]): Node => {
        const [left, right] = [0, 1].map((face) =>
          mul(openings[face], sub(fluxes[face][k], pressures[face])),
        );
        return sub(left, right);
      };
      const transported = through([0, 0]);
      const entry = layout.booked.indexOf(k);
      if (entry < 0) return add(u, mul(mul(dt, inverseVolume), transported));

      const isForced = k === MOMENTUM_INDEX && (bed ?? area);
      let gain = isForced
        ? sub(through(layout.pressures.map(own)), own(layout.force))
        : transported;
      if (source?.acts[k] || (manning && k === MOMENTUM_INDEX)) {
        let typed = mul(volume, own(layout.sources[k]));
        if (water && k === 0) {
          // A sink takes no more water than there is.
          const held = max(add(div(mul(volume, u), dt), gain), 0);
          typed = max(typed, neg(held));
          const remains = ifLess(typed, 0, div(add(held, typed), held), 1);
          kept = ifLess(u, DRYING * water.dryDepth, remains, ifLess(remains, 0.5, remains, 1));
        }
        gain = add(gain, typed);
      }
      // Where friction is stiff, slowing the whole rate keeps the step stable and steady states steady.
      if (manning && k === MOMENTUM_INDEX) gain = div(gain, max(1, mul(2, dt, own(layout.drag))));
      if (water && source?.acts[0] && k === MOMENTUM_INDEX)
        gain = sub(mul(kept, gain), mul(sub(1, kept), div(mul(volume, u), dt)));

      const before = ifLess(0, stage, ledgers.load(entry * spec.stride), 0);
      ledgers.store(entry * spec.stride, add(before, mul(duration, sub(gain, transported))));
      return add(u, mul(mul(dt, inverseVolume), gain));
    });
    return finishStage(ops, spec, euler, earlier, output);
  });
}

/** (averages, coefficient, widths, inverse widths, time, horizon) → the largest `sourceRate`. */
export function sourceRates(spec: KernelSpec, places: number[]): Loop {
  return traceLoop(spec.lanes, ({ ops, pointer, parameter }) => {
    const [averages, coefficient, widths, inverseWidths] = range(4).map(() => pointer());
    const [time, horizon] = [parameter(), parameter()];
    const figure = figuresAt(spec, widths.load);
    const cell = {
      average: loadState(spec, averages, 0),
      places: places.map((column) => figure(column)),
      coefficients: [0, 1].map(coefficient.load),
      inverseWidth: inverseWidths.load(0),
    };
    return sourceRate(ops, spec.equation, cell, time, horizon);
  });
}
