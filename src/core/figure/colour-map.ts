import { clamped } from '../base/clamp.ts';
import { axis } from './axes.ts';
import type { ColourScale } from './figure.ts';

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

export const colourBarOf = ({ isReversed }: ColourScale): string =>
  `linear-gradient(to ${isReversed ? 'left' : 'right'}, ${STOPS.map((stop) => `rgb(${stop.join()})`).join()})`;

/** One row of RGBA pixels. Those without a value are clear. */
export function colouredRow(
  values: Float64Array,
  { range, log, isReversed }: ColourScale,
): Uint8ClampedArray<ArrayBuffer> {
  const last = STOPS.length - 1;
  const stops = isReversed ? axis(range, last, 0, log) : axis(range, 0, last, log);
  const pixels = new Uint8ClampedArray(4 * values.length);
  values.forEach((value, i) => {
    const position = stops.pixel(value);
    if (!Number.isFinite(position)) return;
    const k = clamped(Math.floor(position), 0, last - 1);
    for (let channel = 0; channel < 3; channel++) {
      pixels[4 * i + channel] =
        STOPS[k][channel] + (position - k) * (STOPS[k + 1][channel] - STOPS[k][channel]);
    }
    pixels[4 * i + 3] = 255;
  });
  return pixels;
}
