import { expect, test } from 'vitest';
import { solve } from '../../../src/core/index.ts';
import { finished, OPEN, refusal, tube, WALLS } from '../../support/runs.ts';

const caseOf = (flux, left, right, boundary = OPEN) => ({
  problem: tube({ type: 'scalar', flux }, { u: left }, { u: right }, 0.02, boundary),
  mesh: { type: 'uniform', cells: 100 },
});
const CAPACITY_DROP = 'u < 0.5 ? u : (1 - u)/2';

test.each([
  [CAPACITY_DROP, 0.9, 0.2, OPEN, '0.5'],
  [CAPACITY_DROP, 0.1, 0.2, WALLS, '0.5'],
  ['u + sign(u)', -1, 0.7, OPEN, '0'],
  ['u + (u > 0)/10', 1, 0, OPEN, '0'],
  ['floor(u)', 1.5, 0.3, OPEN, '1'],
])('%s is refused from %d to %d with %j', (flux, left, right, boundary, place) => {
  expect(refusal(() => solve(caseOf(flux, left, right, boundary)))).toContain(
    `problem.equation.flux: the flux jumps at u = ${place},`,
  );
});

test.each([
  [CAPACITY_DROP, 0.1, 0.4],
  ['u < 0.5 ? u : u < 0.55 ? 0.5 - 5.5*(u - 0.5) : (1 - u)/2', 0.9, 0.2],
  ['u < 0.3333 ? u : (1 - u)/2', 0.9, 0.2],
])('%s is solved from %d to %d', (flux, left, right) => {
  expect(finished(caseOf(flux, left, right)).errors.u.l1).toBeLessThan(0.01);
});
