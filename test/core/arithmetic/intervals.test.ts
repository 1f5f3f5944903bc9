import fc from 'fast-check';
import { expect, test } from 'vitest';
import { between, intervals } from '../../../src/core/arithmetic/intervals.ts';
import { bind, functionOf } from '../../../src/core/formula/evaluate.ts';
import { parseFormula } from '../../../src/core/formula/parse.ts';

const enclosure = (formula, a, b) => bind(intervals, parseFormula(formula, ['x']))([between(a, b)]);

test.each([
  'sin(3*x) - cos(x)*x',
  'tan(x) + atan(x)',
  'asin(x/4) * acos(x/5)',
  'sinh(x)/cosh(x) - tanh(x)',
  'x^-3 + x^-2 + x^17 + x^18',
  'x^0.3 + 2^x + abs(x)^x',
  '(-1)^floor(x)',
  'ln(x) + sqrt(x)',
  '1/(x - 1)',
  'x < 1 ? mod(x, 0.7) : min(x, 2) - max(x, 3)',
])('%s stays within its enclosure', (formula) => {
  const f = functionOf('x', formula);
  const place = fc.integer({ min: -400, max: 400 }).map((n) => n / 100);
  fc.assert(
    fc.property(fc.tuple(place, place, place), (places) => {
      const [a, x, b] = places.sort((p, q) => p - q);
      fc.pre(Number.isFinite(f(x)));
      const { min, max } = enclosure(formula, a, b);
      const rounding = 1e-14 * Math.abs(f(x));
      expect(min).toBeLessThanOrEqual(f(x) + rounding);
      expect(max).toBeGreaterThanOrEqual(f(x) - rounding);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('a formula that names its variable once is enclosed tightly', () => {
  expect(enclosure('exp(-(x - 1)^2)', 0, 3)).toEqual({ min: Math.exp(-4), max: 1 });
  expect(enclosure('sin(x)', 1, 2)).toEqual({ min: Math.sin(1), max: 1 });
  expect(enclosure('1/x', -2, 0)).toEqual({ min: -Infinity, max: -0.5 });
});
