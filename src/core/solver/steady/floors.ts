import type { State } from '../../equations/common/equation.ts';
import type { Setup } from '../setup.ts';

/** With a tenth of this share, the weights keep switching at one standing shock in six. */
const SMOOTH_SHARE = 0.01;

/**
 * What a steady run adds to the smoothness indicators of each reconstructed field: (0.01·U)², so that
 * ripples of less than that count as smooth. A wave is scaled to a unit change of the first variable.
 */
export function indicatorFloors({ model, case: source }: Setup, magnitudes: State): number[] {
  const { fromCharacteristic } = model.law.characteristics(model.initial.at(model.domain[0]), 0);
  return magnitudes.map((magnitude, k) => {
    const share =
      source.scheme.variables === 'characteristic'
        ? Math.abs(fromCharacteristic(magnitudes.map((_, j) => Number(j === k)))[0])
        : 0;
    return (SMOOTH_SHARE * (share > 0 ? magnitudes[0] / share : magnitude)) ** 2;
  });
}
