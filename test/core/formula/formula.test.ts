import fc from 'fast-check';
import { expect, test } from 'vitest';
import { duals } from '../../../src/core/arithmetic/duals.ts';
import { bind, functionOf } from '../../../src/core/formula/evaluate.ts';
import { FUNCTIONS } from '../../../src/core/formula/operations.ts';
import { parseFormula } from '../../../src/core/formula/parse.ts';
import { decimals, doubles, InputError } from '../../../src/core/index.ts';
import { refusal } from '../../support/runs.ts';

test.each([
  ['-x^2', -9],
  ['(-x)^2', 9],
  ['-x**2', -9],
  ['2^3^2', 512],
  ['2^-x', 0.125],
  ['-2^2', -4],
  ['x²', 9],
  ['2x', 6],
  ['2x^2', 18],
  ['2(x + 1)(x - 1)', 16],
  ['x(1 - x)', -6],
  ['2πx', 6 * Math.PI],
  ['2 pi x', 6 * Math.PI],
  ['3sin(x)', 3 * Math.sin(3)],
  ['2e', 2 * Math.E],
  ['2exp(x)', 2 * Math.exp(3)],
  ['1.5e-1 + 1.0D+01 + .5', 10.65],
  ['ln(x) - log(x) + log10(1000)', 3],
  ['1 − x', -2],
  ['x - 1 - 1', 1],
  ['12/x/2', 2],
  ['x > 2 ? 1 : 0', 1],
  ['x < 1 ? 1 : x < 4 ? 2 : 3', 2],
  ['1 < x < 2', 0],
  ['1 < x <= 3', 1],
  ['x < 1 or x ≥ 3', 1],
  ['(x > 0 && x != 3) + 2*(x == 3)', 2],
  ['if(x > 5, sqrt(-1), 7)', 7],
  ['max(1, x, 2) + mod(-x, 2)', 4],
  ['SIN(Pi/2)', 1],
  [Array(200).fill('x').join('+'), 600],
])('%s at x = 3', (text, value) => {
  expect(functionOf('x', text)(3)).toBeCloseTo(value, 12);
});

test.each([
  ['', /empty/],
  ['2 +', /is not a formula/],
  ['sin(x', /is not a formula/],
  ['y + 1', /"y" is unknown; a formula here may use x, pi and e/],
  ['sine(x)', /did you mean "sin"/],
  ['sin', /needs its argument in brackets/],
  ['sin(x, 2)', /takes 1 argument, not 2/],
  ['0,5', /decimals take a point/],
  ['1 2', /an operator is missing/],
  ['x/2pi', /can be read in two ways/],
  ['x.constructor', /is not a formula/],
  ['constructor(1)', /there is no function/],
  ['__proto__', /is unknown/],
  ['"a"', /is not a formula/],
  [`${'('.repeat(65)}x${')'.repeat(65)}`, /64 levels/],
  [`${'-'.repeat(1500)}x`, /64 levels/],
  ['1'.repeat(2001), /2,000 characters/],
])('refuses %.30s', (text, message) => {
  expect(refusal(() => parseFormula(text, ['x']))).toMatch(message);
});

test('mangled text gives a number or an input error', () => {
  const pieces = fc.constantFrom(
    ...'x 1 2.5 e pi sin max ( ( ) ) + - * / ^ ** < <= ? : , . ! [ ] " ; = & this true π'.split(
      ' ',
    ),
    ' ',
  );
  fc.assert(
    fc.property(
      fc.oneof(
        fc.array(pieces, { maxLength: 9 }).map((list) => list.join('')),
        fc.string({ unit: 'binary' }),
      ),
      (text) => {
        try {
          expect(typeof functionOf('x', text)(0.5)).toBe('number');
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      },
    ),
    { seed: 11, numRuns: 5000 },
  );
});

const unary = Object.keys(FUNCTIONS).filter((name) => FUNCTIONS[name].length === 2);

test.each([
  ...unary.map((name) => `${name}(x^2)`),
  'x^x',
  '2^x/(1 + x^2.5)',
  'max(x, 1 - x)*min(x, 0)',
])('%s: its derivative, and its value in decimals', (text) => {
  const term = parseFormula(text, ['x']);
  const f = functionOf('x', text);
  expect(bind(duals(doubles), term)([{ value: 0.6, slope: 1 }]).slope).toBeCloseTo(
    (f(0.60001) - f(0.59999)) / 2e-5,
    7,
  );
  const ops = decimals(30);
  expect(bind(ops, term)([ops.of(0.6)]).toNumber()).toBeCloseTo(f(0.6), 14);
});
