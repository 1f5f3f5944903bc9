import { expect, test } from 'vitest';
import { evenlySpaced } from '../../../src/core/base/lists.ts';
import { parseCase } from '../../../src/core/case/parse.ts';
import { solutionFigure } from '../../../src/core/figure/runs.ts';
import { spaceTimeFigure } from '../../../src/core/figure/space-time.ts';
import { figureSvg } from '../../../src/core/figure/svg.ts';

const h = Float64Array.of(1, 2);
const run = { hue: 1, label: 'A', time: 2, faces: evenlySpaced(0, 1, 2), fields: { h, v: h } };
const plottingIn = (units, more = {}) => ({
  ...{ title: '', variable: 'h', range: [0, 1] as const, showsWidths: true, ...more },
  cases: [{ ...parseCase('dam-break'), units }],
});
const textsOf = (figure) => [...figureSvg(figure).matchAll(/>([^<]+)<\/text>/g)].map(([, t]) => t);

test('a figure’s axes carry the units', () => {
  expect(textsOf(solutionFigure([run], plottingIn('SI'), true))).toEqual(
    expect.arrayContaining(['x (m)', 'depth h (m) at t = 2 s', 'Δx (m)']),
  );
  const diagram = { ...run, times: [0, 2], rows: [h, h] };
  expect(textsOf(spaceTimeFigure([diagram], plottingIn('SI'), 2))).toEqual(
    expect.arrayContaining(['x (m)', 'time t (s)', 'h (m)']),
  );
});

test('a plot that is too low for a title keeps the symbol and the unit', () => {
  const stacked = plottingIn('SI', { stack: ['h', 'v'] });
  expect(textsOf(solutionFigure([run, run, run], stacked, false))).toContain('v (m/s)');
});

test('a user’s label stays text', () => {
  const svg = figureSvg(solutionFigure([run], plottingIn({ length: '</text><a>&' }), true));
  expect(svg).toContain('x (&#60;/text&#62;&#60;a&#62;&#38;)');
  expect(svg).not.toContain('<a>');
});
