import { describe, expect, test } from 'vitest';
import { exactSolution } from '../../src/core/exact/exact.ts';
import { preset, solve } from '../../src/core/index.ts';
import { createModel } from '../../src/core/problem/model.ts';
import { BALANCE_PROBLEMS, orderOf } from '../support/balance-problems.ts';
import { REFERENCE_DATA, referenceRows } from '../support/reference-data.ts';
import { finished } from '../support/runs.ts';

/** Σ Δx·|difference|, with no weight for the volume. */
const distance = (faces, values, others) =>
  values.reduce(
    (sum, value, i) => sum + Math.abs(value - others[i]) * (faces[i + 1] - faces[i]),
    0,
  );

describe.each([
  [5, [80, 160]],
  [7, [64, 96]],
])('order %i holds on random meshes', (order, cells) => {
  test.each(Object.keys(BALANCE_PROBLEMS))('for %s', (name) => {
    expect(orderOf(BALANCE_PROBLEMS[name], order, cells)).toBeGreaterThan(order - 0.4);
  });
});

test.each([
  ['thacker', 'h', 1.5e-2, 1.2e-2],
  ['noh', 'rho', 1.6, 0.52],
  ['sedov', 'rho', 1.1e-2, 1.0e-2],
])('%s is within 1.5 times the errors of a separate code', (name, variable, ...expected) => {
  const { problem, mesh } = preset(name);
  [{ type: 'uniform', cells: 100 }, mesh].forEach((mesh, k) => {
    const { faces, fields, time } = finished({ problem, mesh });
    const exact = exactSolution(createModel(problem), faces, time).fields[variable];
    expect(distance(faces, fields[variable], exact)).toBeLessThan(1.5 * expected[k]);
  });
});

test('a solitary wave runs up as high as Synolakis’s law says', () => {
  let highest = 0;
  const { problem, mesh } = preset('run-up');
  solve(
    { problem: { ...problem, endTime: 60 }, mesh },
    {
      onSnapshot: (_, { h, level }) =>
        (highest = Math.max(highest, level[h.findIndex((depth) => depth > 1e-4)])),
    },
  );
  expect(highest / (2.831 * Math.sqrt(19.85) * 0.019 ** 1.25)).toBeCloseTo(1, 1);
});

const CYLINDER = {
  ...preset('sedov').problem,
  equation: { type: 'euler', gamma: 1.4, symmetry: 'cylindrical' },
  domain: [0, 0.4],
  initial: [
    { until: 0.01, rho: 1, v: 0, p: '4e3/pi' },
    { rho: 1, v: 0, p: 1e-5 },
  ],
  endTime: 0.1,
};

describe.skipIf(!REFERENCE_DATA).each([
  ['spherical', preset('sedov').problem],
  ['cylindrical', CYLINDER],
])('Castro’s file of the %s blast', (name, problem) => {
  const rowsInside = () => referenceRows(`${name}_sedov`).filter(([, x]) => x < problem.domain[1]);

  test('has the values of our exact solution', () => {
    const rows = rowsInside().filter((row) => row[4] > 0);
    expect(rows.length).toBeGreaterThan(25);
    // Every second cell is a narrow one around a row.
    const faces = Float64Array.from(rows.flatMap(([, x]) => [x - 1e-7, x + 1e-7]));
    const { rho, v, p } = exactSolution(createModel(problem), faces, problem.endTime).fields;
    const last = rows.at(-1);
    rows.forEach((row, j) => {
      for (const [values, column] of [
        [rho, 2],
        [p, 4],
        [v, 5],
      ])
        expect(Math.abs(values[2 * j] - row[column])).toBeLessThan(1e-3 * last[column]);
    });
  });

  test('is met by a run', () => {
    const { faces, fields } = finished({
      problem,
      mesh: { type: 'uniform', cells: 50 },
      adapt: { levels: 3 },
    });
    const rows = rowsInside();
    const misses = rows.map(([, x, rho]) =>
      Math.abs(fields.rho[faces.findLastIndex((face) => face <= x)] - rho),
    );
    expect(misses.reduce((sum, miss) => sum + miss) / rows.length).toBeLessThan(0.03);
  });
});
