import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evenlySpaced } from '../../../src/core/base/lists.ts';
import { linearTicks, logTicks, tickLabels } from '../../../src/core/figure/axes.ts';
import { distinctHues } from '../../../src/core/figure/figure.ts';
import { solutionFigure } from '../../../src/core/figure/runs.ts';
import {
  colourScaleOf,
  narrowestInColumns,
  pictureOf,
} from '../../../src/core/figure/space-time.ts';
import { figureSvg } from '../../../src/core/figure/svg.ts';

function svgOf(values, { range = [0, 1], label = 'A run', errors } = {}) {
  const faces = evenlySpaced(...range, values.length);
  const run = { hue: 1, label, time: 1, faces, fields: { u: values } };
  const sizes = errors && { x: faces.subarray(1), y: errors };
  return figureSvg(
    solutionFigure([{ ...run, errors: sizes }], { title: label, variable: 'u', range }),
  );
}

test('ticks are round, and lie within their range', () => {
  expect(linearTicks([-0.03, 1.06], 7).map((x) => +x.toFixed(9))).toEqual([
    0, 0.2, 0.4, 0.6, 0.8, 1,
  ]);
  expect(linearTicks([95e3, 1.05e6], 4)).toEqual([5e5, 1e6]);
});

test('a short logarithmic axis has ticks too', () => {
  expect(logTicks([256 / 1.15, 256 * 1.15], 6)).toEqual([240, 260, 280]);
});

test('no two runs share a colour, and one that joins changes none', () => {
  expect(distinctHues([2, 9])).toEqual([2, 3]);
  const ids = fc.uniqueArray(fc.integer({ min: 1, max: 40 }), { minLength: 2, maxLength: 6 });
  fc.assert(
    fc.property(ids, (ids) => {
      const hues = distinctHues(ids);
      expect(new Set(hues).size).toBe(ids.length);
      expect(hues.slice(0, -1)).toEqual(distinctHues(ids.slice(0, -1)));
    }),
    { seed: 1 },
  );
});

test('a diagram of widths loses no fine cell, and shows no rounding', () => {
  const faces = Float64Array.of(0, 1, 1.25, 1.25 + 2 ** -20, 2, 4);
  expect([...narrowestInColumns(faces, [0, 4], 4)]).toEqual([1, 2 ** -20, 2, 2]);
  const rows = [narrowestInColumns(evenlySpaced(0, 1, 70), [0, 1], 30)];
  const [row] = pictureOf({ times: [1], rows }, colourScaleOf([{ rows }], 'cell-width'), 1);
  expect(new Set(new Uint32Array(row.buffer)).size).toBe(1);
});

test('a run that stopped at once has a band of its initial state in its diagram', () => {
  const diagram = { times: [0], rows: [Float64Array.of(1, 2)] };
  const picture = pictureOf(diagram, colourScaleOf([diagram], 'u'), 5);
  expect([picture[0][3], picture.at(-5)[3]]).toEqual([0, 255]);
});

test('a million cells make a small file that keeps a peak one cell wide', () => {
  const values = new Float64Array(1e6);
  values[654_321] = 1;
  const svg = svgOf(values);
  const line = /class="lines"[^]*? d="([^"]*)"/.exec(svg)[1];
  expect(new Set(line.match(/ [\d.]+/g)).size).toBe(2);
  expect(svg.length).toBeLessThan(200_000);
});

test('data of any size, level or without error, stay on the page', () => {
  const size = fc.integer({ min: -200, max: 200 }).map((exponent) => 10 ** exponent);
  const shape = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 3, maxLength: 9 });
  fc.assert(
    fc.property(size, size, shape, (height, length, steps) => {
      const values = Float64Array.from(steps, (step) => step * height);
      const svg = svgOf(values, { range: [length, 2 * length], errors: values.map(Math.abs) });
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
      const lengths = [...svg.matchAll(/ d="([^"]*)/g)].flatMap(([, d]) => d.match(/[-\d.e]+/g));
      expect(lengths.filter((length) => !(length >= 0 && length <= 340))).toEqual([]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a name stays text', () => {
  const svg = svgOf(Float64Array.of(1, 2, 3), { label: '</text><script>&\0' });
  expect(svg).not.toContain('<script');
  expect(svg).toContain('<title>&#60;/text&#62;&#60;script&#62;&#38;\ufffd</title>');
});

test.each([
  [[0, 0.002], false, '0 0.0005 0.001 0.0015 0.002'],
  [[-4e-4, 4e-4], false, '−4e−4 −2e−4 0 2e−4 4e−4'],
  [[0, 2e6], false, '0 5e5 1e6 1.5e6 2e6'],
  [[0.015, 0.3], true, '0.02 0.05 0.1 0.2'],
  [[1e-4, 2], true, '1e−4 1e−3 1e−2 1e−1 1e0'],
  [[1e4, 2e7], true, '1e4 1e5 1e6 1e7'],
  [[2.3e-4, 2.9e-4], true, '2.4e−4 2.6e−4 2.8e−4'],
])('the ticks of %j share one notation', (range, log, labels) => {
  const ticks = (log ? logTicks : linearTicks)(range, 5);
  expect(tickLabels(ticks, range, log).join(' ')).toBe(labels);
});
