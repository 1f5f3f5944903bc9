import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decimals, doubles, reconstruct } from '../../../src/core/index.ts';
import { STENCIL_EXPERIMENTS } from '../../../src/core/paper/published.ts';
import { linearWeights } from '../../../src/core/weno/linear-weights.ts';
import { createStencil } from '../../../src/core/weno/stencil.ts';
import { indices, meanOf, sum } from '../../support/reference-weno.ts';
import { refusal } from '../../support/runs.ts';

const SEEDED = { seed: 2024, numRuns: 200 };
const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
const listOf = (length, item) => fc.array(item, { minLength: length, maxLength: length });

/** Positions spread over [−1, 1], with one number for each of the R values. */
const stencils = fc
  .tuple(fc.integer({ min: 3, max: 12 }), fc.constantFrom('points', 'averages'))
  .chain(([size, kind]) =>
    fc.record({
      kind: fc.constant(kind),
      positions: listOf(kind === 'points' ? size - 1 : size, between(0.3, 2)).map((gaps) =>
        indices(gaps.length + 1).map((j) => (2 * sum(gaps.slice(0, j))) / sum(gaps) - 1),
      ),
      values: listOf(size, between(-1, 1)),
      x: between(-0.2, 0.2),
    }),
  );

const valueOf = (polynomial, x) => sum(polynomial.map((c, n) => c * x ** n));
const sampled = (polynomial, { kind, positions }) =>
  kind === 'points'
    ? positions.map((x) => valueOf(polynomial, x))
    : positions.slice(1).map((right, i) => meanOf(polynomial, positions[i], right));

describe('the reconstruction', () => {
  test('reproduces polynomials of degree below R in its linear part', () => {
    fc.assert(
      fc.property(stencils, (stencil) => {
        const { polynomialsAt } = reconstruct(doubles, {
          ...stencil,
          values: sampled(stencil.values, stencil),
        });
        expect(polynomialsAt(stencil.x).full).toBeCloseTo(valueOf(stencil.values, stencil.x), 11);
      }),
      SEEDED,
    );
  });

  test('reproduces polynomials of degree r in every substencil and in the result', () => {
    fc.assert(
      fc.property(stencils, (stencil) => {
        const polynomial = stencil.values.slice(0, Math.floor((stencil.values.length + 1) / 2));
        const { polynomialsAt, valueAt } = reconstruct(doubles, {
          ...stencil,
          values: sampled(polynomial, stencil),
        });
        for (const value of [valueAt(stencil.x), ...polynomialsAt(stencil.x).partial]) {
          expect(value).toBeCloseTo(valueOf(polynomial, stencil.x), 10);
        }
      }),
      SEEDED,
    );
  });

  test('depends on neither the unit, the origin nor the direction of x or f', () => {
    const scale = fc.constantFrom(1e-100, 1e-7, -3, 1e100);
    fc.assert(
      fc.property(stencils, scale, scale, between(-100, 100), (stencil, xUnit, fUnit, origin) => {
        const turned = (list) => (xUnit < 0 ? list.toReversed() : list);
        const moved = reconstruct(doubles, {
          kind: stencil.kind,
          positions: turned(stencil.positions.map((x) => (x + origin) * xUnit)),
          values: turned(stencil.values.map((f) => (f - origin) * fUnit)),
        });
        expect(moved.valueAt((stencil.x + origin) * xUnit) / fUnit + origin).toBeCloseTo(
          reconstruct(doubles, stencil).valueAt(stencil.x),
          9,
        );
      }),
      SEEDED,
    );
  });

  test('has positive linear weights that add up to 1, however abrupt the mesh', () => {
    const widths = fc.constantFrom(3, 5, 7, 9, 11).chain((size) =>
      listOf(
        size,
        between(-4, 4).map((power) => 10 ** power),
      ),
    );
    fc.assert(
      fc.property(widths, fc.constantFrom(0, 1), (gaps, side) => {
        const stencil = createStencil(doubles, 'averages', gaps);
        const gammas = linearWeights(doubles, stencil, stencil.degree + side);
        expect(Math.min(...gammas)).toBeGreaterThan(0);
        expect(sum(gammas)).toBeCloseTo(1, 13);
      }),
      SEEDED,
    );
  });

  test('refuses samples that make no stencil', () => {
    const refused = (kind, positions, values) =>
      refusal(() => reconstruct(doubles, { kind, positions, values }));
    expect(refused('points', [0, 1], [0, 1])).toMatch(/at least 3/);
    expect(refused('averages', [0, 1, 2], [0, 1, 2])).toMatch(/need 4 positions/);
    expect(refused('points', [0, 2, 2], [0, 1, 2])).toMatch(/must increase/);
  });
});

test.each(STENCIL_EXPERIMENTS)(
  'gives the 20 errors of the paper’s Test $test from $kind',
  (experiment) => {
    const ops = decimals(120);
    const isDoubled = (x) => experiment.test === 2 && x.gt(0);
    const f = (x) => (isDoubled(x) ? x.mul(x.exp()).mul(2).add(1) : x.mul(x.exp()));
    const primitive = (x) =>
      isDoubled(x) ? x.sub(1).mul(x.exp()).mul(2).add(x).add(1) : x.sub(1).mul(x.exp());

    experiment.errors.forEach((published, n) => {
      const h = ops.div(0.2, 2 ** n);
      const positions = experiment.positions.map((c) => h.mul(c));
      const values =
        experiment.kind === 'points'
          ? positions.map(f)
          : positions
              .slice(1)
              .map((right, i) =>
                primitive(right).sub(primitive(positions[i])).div(right.sub(positions[i])),
              );
      const { valueAt } = reconstruct(ops, {
        kind: experiment.kind,
        positions,
        values,
        unit: h,
        epsilon: ops.parse('1e-100000'),
      });
      const x = h.mul(experiment.target);
      expect(
        Math.abs(valueAt(x).sub(f(x)).abs().toNumber() / published - 1),
        `n = ${n}`,
      ).toBeLessThan(2e-4);
    });
  },
);
