import { extent, total } from '../base/lists.ts';

/** Extrema that are no more cells apart than this are not resolved. */
const GRID_SCALE = 4;

export function totalVariation(values: ArrayLike<number>, periodic: boolean): number {
  const { length } = values;
  return total(periodic ? length : length - 1, (i) =>
    Math.abs(values[(i + 1) % length] - values[i]),
  );
}

/** How many times the values pass through their whole range, unless that is only rounding. */
export function swingsOf(values: ArrayLike<number>): number {
  const { min, max } = extent(values);
  return max - min > 1e-12 * Math.max(-min, max) ? totalVariation(values, false) / (max - min) : 0;
}

/** The part of the variation that is made of swings larger than `least` between unresolved extrema. */
export function gridScaleVariation(values: ArrayLike<number>, least: number): number {
  let [variation, direction, extremum] = [0, 0, 0];
  for (let i = 1; i < values.length; i++) {
    const step = Math.sign(values[i] - values[i - 1]);
    if (step * direction < 0) {
      const swing = Math.abs(values[i - 1] - values[extremum]);
      if (i - 1 - extremum <= GRID_SCALE && swing > least) variation += swing;
      extremum = i - 1;
    }
    direction = step || direction;
  }
  return variation;
}
