export interface SliderRange {
  min: number;
  max: number;
  step: number;
}

/** From 0 to a round number, at least twice the value. Its steps are round too. */
export function sliderRange(value: number): SliderRange {
  const wanted = 2 * (Math.abs(value) || 0.5);
  const exponent = Math.floor(Math.log10(wanted));
  const reach =
    [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((end) => end >= wanted) ??
    wanted;
  const step = Number(`1e${exponent - 2}`);
  return value < 0 ? { min: -reach, max: 0, step } : { min: 0, max: reach, step };
}
