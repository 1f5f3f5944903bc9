import { clamped } from '../base/clamp.ts';

/** Evenly spaced colours of viridis, whose lightness rises steadily. */
const STOPS = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];

export const COLOUR_BAR = `linear-gradient(to right, ${STOPS.map((stop) => `rgb(${stop.join()})`).join()})`;

/** One row of RGBA pixels, coloured from `min` to `max`. */
export function colouredRow(
  values: Float64Array,
  min: number,
  max: number,
): Uint8ClampedArray<ArrayBuffer> {
  const pixels = new Uint8ClampedArray(4 * values.length);
  values.forEach((value, i) => {
    const position = (max > min ? (value - min) / (max - min) : 0.5) * (STOPS.length - 1);
    const k = clamped(Math.floor(position) || 0, 0, STOPS.length - 2);
    for (let channel = 0; channel < 3; channel++) {
      pixels[4 * i + channel] =
        STOPS[k][channel] + (position - k) * (STOPS[k + 1][channel] - STOPS[k][channel]);
    }
    pixels[4 * i + 3] = 255;
  });
  return pixels;
}
