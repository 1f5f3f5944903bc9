import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { webAssembly } from '../../../src/core/codegen/wasm.ts';
import { EDGES, evaluateOn } from '../../support/loops.ts';

const Exact = Decimal.clone({ precision: 45 });
const exactly = (x) => new Exact(x.toPrecision(60));

function ulps(value, exact) {
  const unit = 2 ** (Math.floor(Math.log2(Math.abs(exact.toNumber()))) - 52);
  return exactly(value).minus(exact).abs().div(Math.max(unit, Number.MIN_VALUE)).toNumber();
}

const SAMPLES = 60;
const shares = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed: 1, numRuns: SAMPLES });
const between = (from, to) => shares.map((share) => from + ((to - from) * share) / (2 ** 30 + 1));
const decades = (from, to) => between(from, to).map((exponent) => 10 ** exponent);

const quarterTurns = decades(0, 13).map((n) => (Math.floor(n) * Math.PI) / 2);
const ANGLES = [...between(-7, 7), ...decades(-12, 14), ...quarterTurns];
const SINES = [...between(-1, 1), ...decades(-12, 0), ...decades(-16, 0).map((gap) => 1 - gap)];
const SMALL = [...between(-3, 3), ...decades(-12, 0)];

/** The arguments, and the largest error in units of the last place. */
const FUNCTIONS = {
  sin: [ANGLES, 2.5],
  cos: [ANGLES, 2.5],
  tan: [ANGLES, 4],
  asin: [SINES, 3],
  acos: [SINES, 3],
  atan: [[...between(-5, 5), ...decades(-12, 25)], 3],
  sinh: [[...SMALL, ...between(-25, 25), 710.4], 3],
  cosh: [[...SMALL, ...between(-25, 25), -710.4], 3],
  tanh: [[...SMALL, ...between(-25, 25)], 3],
  exp: [[...SMALL, ...between(-745, 709.7)], 1],
  log: [[...between(0.5, 2), ...decades(-323, 308), ...decades(-16, 0).map((gap) => 1 + gap)], 1],
};

const valuesOf = (name, xs) =>
  evaluateOn(
    webAssembly,
    (ops, x) => ops.call(name, x),
    xs.map((x) => [x]),
  );
const powersOf = (rows) => evaluateOn(webAssembly, (ops, x, y) => ops.pow(x, y), rows);

/** Zeros, infinities and NaN must be met exactly, with their signs. */
function expectLikeMath(value, expected, message) {
  if (expected === 0 || !Number.isFinite(expected)) expect(value, message).toBe(expected);
  else expect(Math.abs(value / expected - 1), message).toBeLessThan(1e-15);
}

describe.each(Object.entries(FUNCTIONS))('%s', (name, [xs, allowed]) => {
  test(`is within ${allowed} ulp of decimal.js`, () => {
    valuesOf(name, xs).forEach((value, i) => {
      const exact = exactly(xs[i])[name === 'log' ? 'ln' : name]();
      expect(ulps(value, exact), `at ${xs[i]}`).toBeLessThan(allowed);
    });
  });

  test('has the edges of Math', () => {
    const isTooFarOut = (x) => xs === ANGLES && Math.abs(x) > 1e14 && Number.isFinite(x);
    const edges = EDGES.filter((x) => !isTooFarOut(x));
    valuesOf(name, edges).forEach((value, i) =>
      expectLikeMath(value, Math[name](edges[i]), `at ${edges[i]}`),
    );
  });
});

test.each(['sin', 'cos'])('%s stays within ±1 however large its argument', (name) => {
  for (const value of valuesOf(name, decades(14, 308)))
    expect(Math.abs(value)).toBeLessThanOrEqual(1);
});

describe('pow', () => {
  test('is within 1 ulp of decimal.js, up to the largest results', () => {
    const bases = [...between(0.5, 2), ...decades(-300, 300), ...decades(-15, 0).map((x) => 1 + x)];
    const logarithms = between(-700, 700).toReversed();
    const rows = bases.map((x, i) => [x, logarithms[i % SAMPLES] / Math.log(x)]);
    powersOf(rows).forEach((value, i) => {
      const [x, y] = rows[i].map(exactly);
      expect(ulps(value, x.ln().times(y).exp()), `at ${rows[i]}`).toBeLessThan(1);
    });
  });

  test('is exact where the power is a double', () => {
    const rows = [2, -3, 10, 0.5].flatMap((x) => Array.from({ length: 23 }, (_, n) => [x, n]));
    const products = rows.map(([x, n]) => Array.from({ length: n }).reduce((p) => p * x, 1));
    expect(powersOf(rows)).toEqual(products);
  });

  test.each(EDGES)('has the edges of Math with %d, as a variable and as a constant', (edge) => {
    const rows = EDGES.map((other) => [other, edge]);
    const results = {
      variable: powersOf(rows),
      exponent: evaluateOn(webAssembly, (ops, x) => ops.pow(x, edge), rows),
      base: evaluateOn(webAssembly, (ops, y) => ops.pow(edge, y), rows),
    };
    for (const [kind, values] of Object.entries(results)) {
      EDGES.forEach((other, i) => {
        const [x, y] = kind === 'base' ? [edge, other] : [other, edge];
        expectLikeMath(values[i], Math.pow(x, y), `${kind}: ${x}^${y}`);
      });
    }
  });
});
