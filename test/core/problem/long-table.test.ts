import { expect, test } from 'vitest';
import { evenlySpaced, range } from '../../../src/core/base/lists.ts';
import { parseCase, solve } from '../../../src/core/index.ts';
import { setUp } from '../../../src/core/solver/setup.ts';

const GAPS = 6000;
const x = [...evenlySpaced(0, 1, GAPS)];
const zigzag = (even, odd) => x.map((_, j) => (j % 2 === 0 ? even : odd));

const gasFrom = (piece) => ({
  problem: {
    equation: { type: 'euler', gamma: 1.5 },
    domain: [0, 1],
    initial: [piece],
    boundary: { left: 'wall', right: 'wall' },
    endTime: 1e-3,
  },
  mesh: { type: 'uniform', cells: 6 },
  snapshots: 1,
});

const initialOf = (piece) => setUp(parseCase(gasFrom(piece))).initial.map((column) => [...column]);

test('the averages of a long, rough table are the integrals of its straight lines', () => {
  // In each gap ρ = 1 + s, v = 3s and p = 2 − s: so ρv has the mean 5/2, and 2p + ρv²/2 has 3 + 21/8.
  const table = { x, rho: zigzag(1, 2), v: zigzag(0, 3), p: zigzag(2, 1) };
  expect(initialOf({ table })).toEqual(
    [1.5, 2.5, 5.625].map((mean) => Array(6).fill(expect.closeTo(mean, 11))),
  );
});

test('a formula beside a long table is integrated as closely as one alone', () => {
  const wave = { v: 'sin(9000*x)', p: 1 };
  const [, momentum] = initialOf({ table: { x, rho: zigzag(1, 1) }, ...wave });
  const mean = (i) => (Math.cos(1500 * i) - Math.cos(1500 * (i + 1))) / 1500;
  expect(momentum).toEqual(range(6).map((i) => expect.closeTo(mean(i), 11)));
});

test('a table that its owner changes between two runs is read anew', () => {
  const input = solve(gasFrom({ table: { x, rho: zigzag(1, 1) }, v: 0, p: 1 })).case;
  input.problem.initial[0].table.rho.fill(4);
  expect(solve(input).fields.rho[2]).toBeCloseTo(4, 12);
});
