import type { Setup } from '../setup.ts';
import type { SteadyRecord } from './record.ts';
import { floorFactor } from './trembling.ts';

/** By order. With much less, the weights keep switching at many a standing shock, and the change stalls. */
const SMOOTH_SHARES = { 3: 0.01, 5: 0.01, 7: 0.02, 9: 0.04, 11: 0.04 };
/** Up to order 5 these weights serve abrupt meshes, where the full share lets a shock's ripples run upstream. */
const OPTIMAL_SHARE = 0.004;

/**
 * What a steady run adds to the smoothness indicators of each reconstructed field: (share·U)², so that
 * ripples of less than that count as smooth. A wave is scaled to a unit change of the first variable.
 */
export function indicatorFloors(
  { model, case: source }: Setup,
  { magnitudes, trembling }: SteadyRecord,
): number[] {
  const { fromCharacteristic } = model.law.characteristics(model.initial.at(model.domain[0]), 0);
  const { weights, order } = source.scheme;
  const smooth =
    floorFactor(trembling) *
    (weights === 'efficient-optimal' && order <= 5 ? OPTIMAL_SHARE : SMOOTH_SHARES[order]);
  return magnitudes.map((magnitude, k) => {
    const share =
      source.scheme.variables === 'characteristic'
        ? Math.abs(fromCharacteristic(magnitudes.map((_, j) => Number(j === k)))[0])
        : 0;
    return (smooth * (share > 0 ? magnitudes[0] / share : magnitude)) ** 2;
  });
}
