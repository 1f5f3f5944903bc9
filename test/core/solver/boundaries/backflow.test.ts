import { expect, test } from 'vitest';
import { solve } from '../../../../src/core/index.ts';
import { finished, refusal } from '../../../support/runs.ts';

const caseOf = (state, pressure, cells) => ({
  problem: {
    equation: { type: 'euler' },
    domain: [0, 1],
    initial: [state],
    boundary: { left: { pressure }, right: 'outflow' },
    endTime: 0.15,
  },
  mesh: { type: 'uniform', cells },
  snapshots: 1,
});

test.each([
  [2, 100],
  [6, 100],
  [6, 400],
])('gas that a pressure of %d drives in has the initial entropy, on %d cells', (p, cells) => {
  const { fields } = finished(caseOf({ rho: 1, v: 0, p: 1 }, p, cells));
  expect(fields.v[0]).toBeGreaterThan(0.5);
  expect(fields.p[0] / fields.rho[0] ** 1.4).toBeCloseTo(1, 2);
});

test('a pressure beside a vacuum is refused', () => {
  expect(refusal(() => solve(caseOf({ rho: 0, v: 0, p: 0 }, 1, 50)))).toMatch(
    /^problem.boundary.left.pressure: .* use a reservoir/,
  );
});
