import { describe, expect, test } from 'vitest';
import { meshFaces, parseCase, solve } from '../../../../src/core/index.ts';
import { march } from '../../../../src/core/solver/march.ts';
import { setUp } from '../../../../src/core/solver/setup.ts';
import { BASE } from '../../../support/adaptive.ts';
import {
  finished,
  largest,
  largestDifference,
  refusal,
  smallest,
  tube,
} from '../../../support/runs.ts';

function snapshotsOf(input) {
  const snapshots = [];
  const solution = solve(input, {
    onSnapshot: (_, fields, faces) => snapshots.push({ fields, faces }),
  });
  expect(solution.status).toBe('done');
  return { solution, snapshots };
}

test.each(['blast-waves', 'double-rarefaction', 'dam-break', 'burgers-step', 'delta'])(
  '%s keeps its totals, and the faces of its base',
  (problem) => {
    const mesh = { type: 'random', cells: 20 };
    const { solution, snapshots } = snapshotsOf({ problem, mesh, adapt: { levels: 4 } });
    for (const { relativeDrift } of Object.values(solution.diagnostics.conservation))
      expect(relativeDrift).toBeLessThan(1e-12);
    const base = meshFaces(mesh, [solution.faces[0], solution.faces.at(-1)]);
    for (const { faces } of snapshots) expect(base.every((x) => faces.includes(x))).toBe(true);
    expect(new Set(snapshots.map(({ faces }) => faces.length)).size).toBeGreaterThan(3);
  },
);

test.each([3, 5, 9])('at order %i, splits keep a scalar’s bounds and a gas positive', (order) => {
  // Few cells make the mesh split cells that hold a jump, and a snapshot after each step shows them.
  const settings = {
    mesh: BASE,
    adapt: { levels: 3, maxCells: 44 },
    scheme: { order },
    snapshots: 600,
  };
  for (const { fields } of snapshotsOf({ problem: 'advection-step', ...settings }).snapshots) {
    expect(smallest(fields.u)).toBeGreaterThan(-0.25 - 1e-14);
    expect(largest(fields.u)).toBeLessThan(1 + 1e-14);
  }
  for (const { fields } of snapshotsOf({ problem: 'leblanc', ...settings }).snapshots)
    expect(Math.min(smallest(fields.rho), smallest(fields.p))).toBeGreaterThan(0);
});

test.each([32, 33, 60, 150])('no mesh passes a cap of %i cells', (maxCells) => {
  const input = { problem: 'shu-osher', mesh: BASE, adapt: { levels: 5, maxCells } };
  const { solution, snapshots } = snapshotsOf(input);
  expect(Math.max(...snapshots.map(({ faces }) => faces.length - 1))).toBeLessThanOrEqual(maxCells);
  expect(solution.maxCells).toBeLessThanOrEqual(maxCells);
  expect(solution.maxCells).toBeGreaterThan(0.9 * maxCells);
});

test('neither the unit nor the origin of the data changes the mesh', () => {
  const cellSteps = (low, high) =>
    finished({
      problem: tube({ type: 'advection' }, { u: high }, { u: low }, 0.3),
      mesh: BASE,
      adapt: { levels: 5 },
    }).cellSteps;
  const plain = cellSteps(0, 1);
  for (const [low, high] of [
    [0, 1e-45],
    [0, -1e60],
    [1e6, 1e6 + 1],
  ])
    expect(cellSteps(low, high) / plain).toBeCloseTo(1, 1);
});

test('mirroring a case mirrors its mesh and its result', () => {
  const [dense, thin] = [
    { rho: 1, v: 0, p: 1 },
    { rho: 0.125, v: 0, p: 0.1 },
  ];
  const [one, other] = [
    [dense, thin],
    [thin, dense],
  ].map(([left, right]) =>
    finished({
      problem: tube({ type: 'euler' }, left, right, 0.2),
      mesh: BASE,
      adapt: { levels: 4 },
    }),
  );
  expect(other.faces.map((x) => 1 - x).reverse()).toEqual(one.faces);
  expect(largestDifference(other.fields.rho.toReversed(), one.fields.rho)).toBeLessThan(1e-10);
});

test('a uniform flow stays on the base', () => {
  const state = { rho: 0.3, v: 0.7, p: 1.1 };
  const problem = { ...tube({ type: 'euler' }, state, state, 0.3, 'periodic'), initial: [state] };
  expect(
    finished({ problem, mesh: { type: 'random', cells: 32 }, adapt: { levels: 8 } }).maxCells,
  ).toBe(32);
});

test('the cells at the start grow with the levels, and not with the finest mesh', () => {
  const { grid } = setUp(parseCase({ problem: 'sod', mesh: BASE, adapt: { levels: 20 } }));
  expect(grid.smallestWidth).toBe(2 ** -25);
  expect(grid.cells).toBeLessThan(300);
});

test.each([
  { problem: 'shu-osher', adapt: { levels: 4, maxCells: 150 } },
  { problem: 'delta', adapt: { levels: 5 } },
  { problem: 'titarev-toro', adapt: { levels: 6 }, steps: 150 },
])('$problem goes on from any snapshot with the same bits', ({ steps = Infinity, ...input }) => {
  const setup = setUp(parseCase({ ...input, mesh: { type: 'random', cells: 32 }, snapshots: 4 }));
  const upTo = (limit, start) =>
    march(setup, { start, shouldContinue: (counters) => counters.steps < limit }).last;
  const whole = upTo(steps);
  for (const cut of [1, 10, 47]) {
    const { counters, ...arrays } = upTo(cut);
    expect(upTo(steps, { ...arrays, counters: JSON.parse(JSON.stringify(counters)) })).toEqual(
      whole,
    );
  }
});

describe('bad settings are refused by name', () => {
  const far = {
    ...tube({ type: 'burgers' }, { u: 1 }, { u: 0 }, 1),
    domain: [1e9, 1e9 + 1],
    initial: [{ u: 1 }],
  };
  test.each([
    ['sod', {}, 'adapt.levels: is missing.'],
    ['sod', { levels: 21 }, 'adapt.levels: the limit is 20 levels.'],
    ['sod', { levels: 3, tolerance: 0 }, 'adapt.tolerance: must be positive, not 0.'],
    ['sod', { levels: 3, maxCells: 31 }, "adapt.maxCells: must be at least the mesh's 32 cells."],
    ['sod', { levels: 3, maxCells: 1e6 }, 'adapt.maxCells: the limit of 1 GB per run'],
    [far, { levels: 15 }, 'too narrow for double precision; this mesh allows 11 levels.'],
  ])('%#', (problem, adapt, message) => {
    expect(refusal(() => solve({ problem, mesh: BASE, adapt }))).toContain(message);
  });
});
