import { describe, expect, test } from 'vitest';
import {
  decimals,
  interpolate,
  meshFaces,
  resample,
  stencilConvergence,
} from '../../../src/core/index.ts';
import { parseExperiment } from '../../../src/core/lab/experiment.ts';
import { inspect } from '../../../src/core/lab/inspect.ts';
import { largest, largestDifference, refusal } from '../../support/runs.ts';

const mesh = (cells) => meshFaces({ type: 'random', cells, xi: 0.25 }, [0, 1]);
const averagesOf = (faces, primitive) =>
  faces.subarray(1).map((x, i) => (primitive(x) - primitive(faces[i])) / (x - faces[i]));
const tableOf = (kind, positions, f, primitive) => ({
  kind,
  positions,
  values: kind === 'points' ? positions.map(f) : averagesOf(positions, primitive),
});
const EVERYWHERE = meshFaces({ type: 'uniform', cells: 997 }, [0, 1]);

describe.each(['points', 'averages'])('a table of %s', (kind) => {
  test.each([3, 4, 5, 6, 7])('is interpolated at order %i, up to its ends', (order) => {
    const [coarse, fine] = [12, 48].map((cells) =>
      largestDifference(
        interpolate(tableOf(kind, mesh(cells), Math.exp, Math.exp), EVERYWHERE, order),
        EVERYWHERE.map(Math.exp),
      ),
    );
    expect(Math.log(coarse / fine) / Math.log(4)).toBeGreaterThan(order - 0.6);
  });

  test.each([1, 2, 3, 10, 18, 19])('does not ring at a jump at position %i of 20', (index) => {
    const positions = mesh(20);
    const jump = positions[index];
    const table = tableOf(
      kind,
      positions,
      (x) => +(x >= jump),
      (x) => Math.max(x, jump),
    );
    const places = EVERYWHERE.filter(
      (x) => x > jump || x < (kind === 'points' ? positions[index - 1] : jump),
    );
    // An even number of averages is centred on a face, and gives the mean of the two sides there.
    const even = interpolate(table, EVERYWHERE, 4);
    expect(largest(even.map((value) => value - 0.5))).toBeLessThan(0.5 + 1e-9);
    for (const order of [3, 5, 9])
      expect(
        largestDifference(
          interpolate(table, places, order),
          places.map((x) => +(x > jump)),
        ),
      ).toBeLessThan(1e-9);
  });
});

test('interpolation returns the nodes’ own values, and a short table gives a lower order', () => {
  const table = tableOf('points', mesh(9), (x) => Math.sin(1e3 * x));
  expect(largestDifference(interpolate(table, table.positions), table.values)).toBeLessThan(1e-13);
  expect([...interpolate({ kind: 'points', positions: [0, 2], values: [1, 5] }, [0.5])]).toEqual([
    2,
  ]);
});

test.each([3, 4, 5, 8, 15])('resampling averages at order %i keeps their total', (order) => {
  const totalOf = ({ positions, values }) =>
    values.reduce((sum, value, i) => sum + value * (positions[i + 1] - positions[i]), 0);
  const table = tableOf(
    'averages',
    mesh(30),
    null,
    (x) => Math.abs(x - 0.4) + Math.sin(30 * x) / 30,
  );
  for (const cells of [7, 101])
    expect(totalOf(resample(table, mesh(cells), order))).toBeCloseTo(totalOf(table), 14);
});

test('a table is not extrapolated, and a bad one is refused', () => {
  const table = tableOf('points', mesh(9), Math.exp);
  expect(refusal(() => interpolate(table, [1.01]))).toMatch(/outside the table/);
  expect(refusal(() => interpolate(table, [0.5], 26))).toMatch(/limit of 25/);
  expect(
    refusal(() => interpolate({ ...table, positions: table.positions.toReversed() }, [0.5])),
  ).toMatch(/must increase/);
});

describe('a stencil', () => {
  const stencil = { kind: 'averages', positions: [-2.6, -1.4, -0.6, 0.4, 1, 2.3], target: 0.4 };

  test.each(['sin(3x)', 'x > 0.13 ? exp(x) : 0', 'abs(x + 0.2) + floor(7x)'])(
    'on %s has the same error in decimals as in doubles',
    (formula) => {
      const { valueAt, target, exact } = inspect(parseExperiment({ ...stencil, formula }));
      const [{ errors }] = stencilConvergence({ ...stencil, formula, levels: 2, digits: 30 });
      expect(errors.f.linf).toBeCloseTo(Math.abs(valueAt(target) - exact(target)), 12);
    },
  );

  test('with a jump inside a cell converges at the order r + 1', () => {
    const rows = stencilConvergence({
      ...stencil,
      positions: [-0.3, 0.5, 1.6, 2.2, 3.4, 4],
      target: 2.2,
      formula: 'exp(x) + (x > 0)',

      digits: 50,
    });
    expect(Math.log2(rows[18].errors.f.linf / rows[19].errors.f.linf)).toBeCloseTo(3, 1);
  });

  test('marks the rows that its precision cannot resolve', () => {
    const rows = stencilConvergence({ ...stencil, formula: 'exp(x)', digits: 20 });
    expect([rows[3].atFloor, rows[19].atFloor]).toEqual([[], ['f']]);
  });

  test('is refused past the limits, and where its function is not finite', () => {
    const refused = (changes) =>
      refusal(() => stencilConvergence({ ...stencil, formula: 'x', ...changes }));
    expect(refused({ digits: 1001 })).toMatch(/limit is 1,000 digits/);
    expect(refused({ positions: Array.from({ length: 27 }, (_, j) => j) })).toMatch(/limit is 25/);
    expect(refused({ formula: 'sqrt(x)' })).toMatch(/not finite/);
  });
});

test('the circular functions hold at 1,000 digits', () => {
  const ops = decimals(1000);
  const pi = ops.call('acos', -1);
  for (const [name, divisor, value] of [
    ['sin', 6, 0.5],
    ['cos', 3, 0.5],
    ['tan', 4, 1],
  ]) {
    expect(ops.call(name, pi.div(divisor)).sub(value).abs().lt('1e-997')).toBe(true);
  }
});
