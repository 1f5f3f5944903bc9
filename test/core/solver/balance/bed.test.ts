import { describe, expect, test } from 'vitest';
import { solve } from '../../../../src/core/index.ts';
import { finished, largest, refusal, smallest, WALLS } from '../../../support/runs.ts';

const ISLANDS = 'x < 0.8 ? 0.6*sin(19*x) + 0.5*sin(50*x) : -0.3';
const SURVEY = {
  x: [0, 0.2, 0.2, 0.33, 0.34, 0.35, 0.6, 0.7, 1],
  values: [0, 0, -1, -0.5, 2, -0.5, 0.9, -2, 0.1],
};

const lake = (bed, level, boundary = WALLS) => ({
  equation: { type: 'shallow-water', bed },
  domain: [0, 1],
  initial: [{ level, discharge: 0 }],
  boundary,
  endTime: 0.5,
});
const on = (problem, cells, rest = {}) => ({
  problem,
  mesh: { type: 'random', cells, xi: 0.25 },
  snapshots: 1,
  ...rest,
});

function expectAtRest({ fields }, level) {
  expect(largest(fields.discharge)).toBeLessThan(1e-12);
  fields.h.forEach((h, i) => expect(h).toBeCloseTo(Math.max(0, level - fields.bed[i]), 12));
}

describe('a lake with islands stays at rest', () => {
  test.each([
    ['between walls', lake(ISLANDS, 0.31), {}],
    ['at order 7, over a survey with a step', lake(SURVEY, 0.31), { scheme: { order: 7 } }],
    [
      'at open ends',
      lake(ISLANDS, 0.31, { left: { inflow: { level: 0.31, v: 0 } }, right: 'outflow' }),
      {},
    ],
    ['around a periodic domain', lake(ISLANDS, 0.31, 'periodic'), {}],
  ])('%s', (_, problem, rest) => {
    const solution = finished(on(problem, 57, rest));
    expect(smallest(solution.fields.h)).toBe(0);
    expectAtRest(solution, 0.31);
  });

  test.each([undefined, 40])('while the mesh adapts, with a cap of %s cells', (maxCells) => {
    const counts = new Set();
    const input = on(lake(SURVEY, 0.31), 12, { adapt: { levels: 4, maxCells }, snapshots: 4 });
    const solution = solve(input, { onSnapshot: (_, __, faces) => counts.add(faces.join()) });
    expect(counts.size).toBeGreaterThan(1);
    expectAtRest(solution, 0.31);
    expect(solution.diagnostics.conservation.h.relativeDrift).toBeLessThan(1e-13);
  });
});

test('a lake stays at rest for long over a bed that the mesh does not resolve', () => {
  const problem = {
    ...lake('0.4*sin(42.7*x) + 0.36*(x > 0.49)', 0.48, { left: { level: 0.48 }, right: 'outflow' }),
    endTime: 20,
  };
  expectAtRest(finished(on(problem, 27)), 0.48);
});

test('a cell with a shore starts from the mean level less the mean bed', () => {
  const starts = [];
  solve(
    { problem: lake('x', 0.42), mesh: { type: 'uniform', cells: 5 } },
    { onSnapshot: (_, { h }) => starts.push([...h]) },
  );
  expect(starts[0]).toEqual([0.32, 0.12, 0, 0, 0].map((h) => expect.closeTo(h, 14)));
});

test('Thacker’s basin wets and dries, and its error in v leaves out the film', () => {
  const depths = [];
  const { errors, diagnostics } = solve(
    { problem: 'thacker', mesh: { type: 'uniform', cells: 100 } },
    { onSnapshot: (_, { h }) => depths.push(smallest(h)) },
  );
  expect(smallest(depths)).toBe(0);
  expect(errors.h.l1).toBeLessThan(1.5 * 1.5e-2);
  expect(errors.v.l1).toBeLessThan(0.15);
  expect(diagnostics.conservation.discharge.relativeDrift).toBeLessThan(1e-13);
});

test.each([0.05, 20])('friction with n = %s slows a stream as its formula says', (manning) => {
  const equation = { type: 'shallow-water', manning };
  const problem = {
    equation,
    domain: [0, 1],
    initial: [{ h: 0.5, v: 2 }],
    boundary: 'periodic',
    endTime: 2,
  };
  const { fields, diagnostics } = finished(on(problem, 20));
  const v = 1 / (1 / 2 + (9.81 * manning ** 2 * 2) / 0.5 ** (4 / 3));
  expect(Math.abs(fields.v[7] / v - 1)).toBeLessThan(manning < 1 ? 1e-8 : 0.05);
  expect(diagnostics.conservation.discharge.source).toBeCloseTo(0.5 * fields.v[7] - 1, 12);
});

test('rain on a dry slope runs off at the normal depth, right to the outflow', () => {
  const { faces, fields } = finished({
    problem: {
      equation: { type: 'shallow-water', bed: '-0.01*x', manning: 0.03 },
      source: { h: 1e-4 },
      domain: [0, 100],
      initial: [{ h: 0, v: 0 }],
      boundary: { left: 'wall', right: 'outflow' },
      endTime: 900,
    },
    mesh: { type: 'uniform', cells: 50 },
    snapshots: 1,
  });
  for (const i of [25, 47, 49]) {
    const q = (1e-4 * (faces[i] + faces[i + 1])) / 2;
    expect(fields.discharge[i] / q).toBeCloseTo(1, 1);
    expect(fields.h[i] / ((q * 0.03) / Math.sqrt(0.01)) ** 0.6).toBeCloseTo(1, 1);
  }
});

test('a uniform stream stays so from its inflow to its outflow', () => {
  const problem = {
    equation: { type: 'shallow-water', bed: '-0.001*x', manning: 0.03 },
    domain: [0, 1000],
    initial: [{ h: 1, v: 'sqrt(0.001)/0.03' }],
    boundary: { left: 'inflow', right: 'outflow' },
    endTime: 500,
  };
  expect(largest(finished(on(problem, 30)).fields.h.map((h) => h - 1))).toBeLessThan(1e-10);
});

test('a sink takes no more water than there is', () => {
  const { fields, diagnostics } = finished(on({ ...lake('x/2', 0.2), source: { h: -1 } }, 20));
  expect(largest(fields.h)).toBeLessThan(1e-9);
  expect(diagnostics.conservation.h.source).toBeCloseTo(-diagnostics.conservation.h.initial, 9);
});

test('a bed may come from a file', () => {
  const readFile = () => new TextEncoder().encode('x,height\n0,0\n1,-1\n');
  const input = { problem: lake({ path: 'survey.csv' }, 1), mesh: { type: 'uniform', cells: 5 } };
  expect(solve(input, { readFile }).fields.bed[4]).toBeCloseTo(-0.9, 14);
});

test.each([
  [lake({ x: [0, 0.9], values: [0, 0] }, 1), /^problem.equation.bed: spans .* must cover/],
  [lake({ x: [0, 1], values: [0] }, 1), /^problem.equation.bed: needs 2 values/],
  [lake('1/(x - 0.3)', 1), /^problem.equation.bed: the formula is not finite at x = 0.3/],
  [
    { ...lake(0, 1), initial: [{ h: 1, level: 1, v: 0 }] },
    /^problem.initial\[0\].level: give either level or h/,
  ],
  [
    { ...lake(0, 1), equation: { type: 'shallow-water', manning: -1 } },
    /^problem.equation.manning: must be zero or more/,
  ],
])('bad input names its field: %#', (problem, message) => {
  expect(refusal(() => solve(on(problem, 10)))).toMatch(message);
});
