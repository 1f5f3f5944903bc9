import { describe, expect, test } from 'vitest';
import { eulerRiemann } from '../../../src/core/equations/euler/riemann.ts';
import { exactSolution } from '../../../src/core/exact/exact.ts';
import { shallowWaterRiemann } from '../../../src/core/equations/shallow-water/riemann.ts';
import { meshFaces, parseCase, preset } from '../../../src/core/index.ts';
import { createModel } from '../../../src/core/problem/model.ts';
import { finished, largestDifference, OPEN, tube, WALLS } from '../../support/runs.ts';

function exact(problem, mesh = { type: 'random', cells: 50 }) {
  const model = createModel(parseCase({ problem, mesh }).problem);
  const faces = meshFaces(mesh, model.domain);
  return { faces, ...exactSolution(model, faces, model.endTime) };
}

const averagesOf = (faces, primitive) =>
  faces.subarray(1).map((x, i) => (primitive(x) - primitive(faces[i])) / (x - faces[i]));
const changed = (name, changes) => ({ ...preset(name).problem, ...changes });

describe('the Euler Riemann problem', () => {
  // Star states from Toro, "Riemann Solvers and Numerical Methods for Fluid Dynamics", Tests 1, 2, 3 and 5.
  test.each([
    [[1, 0, 1], [0.125, 0, 0.1], { p: 0.30313, v: 0.92745, left: 0.42632, right: 0.26557 }],
    [[1, -2, 0.4], [1, 2, 0.4], { p: 0.00189, v: 0, left: 0.02185, right: 0.02185 }],
    [[1, 0, 1000], [1, 0, 0.01], { p: 460.894, v: 19.5975, left: 0.57506, right: 5.99924 }],
    [
      [5.99924, 19.5975, 460.894],
      [5.99242, -6.19633, 46.095],
      { p: 1691.64, v: 8.68975, left: 14.2823, right: 31.0426 },
    ],
  ])('between %j and %j has the published star state', (left, right, star) => {
    const { at } = eulerRiemann(1.4, left, right);
    const found = [...at(star.v - 0.01), at(star.v + 0.01)[0]];
    [star.left, star.v, star.p, star.right].forEach((value, k) =>
      expect(Math.abs(found[k] - value)).toBeLessThan(1e-5 * Math.max(1, value)),
    );
  });

  test('has a vacuum between streams that part fast enough', () => {
    const { at } = eulerRiemann(5 / 3, [1, -5, 0.6], [1, 5, 0.6]);
    // With c = 1 the gas ends at −5 + 2c/(γ − 1) = −2.
    expect([at(-1.99)[0], at(1.99)[2]]).toEqual([0, 0]);
    expect(at(-2.01)[0]).toBeGreaterThan(0);
  });

  test('is recognised at a wall: Noh’s shock compresses the gas fourfold', () => {
    const { fields } = exact({
      equation: { type: 'euler', gamma: '5/3' },
      domain: [0, 1],
      initial: [{ rho: 1, v: -1, p: 1e-12 }],
      boundary: { left: 'wall', right: 'inflow' },
      endTime: 0.6,
    });
    expect(fields.rho[3]).toBeCloseTo(4, 9);
    expect(fields.rho[20]).toBeCloseTo(1, 12);
  });

  test('holds until a wave meets a wall or another fan', () => {
    // Sod's shock has the speed 1.7522, and reaches the wall at t = 0.2854.
    expect(exact(changed('sod', { boundary: WALLS, endTime: 0.285 })).method).toBe('riemann');
    expect(exact(changed('sod', { boundary: WALLS, endTime: 0.286 })).method).toBeUndefined();
    expect(exact(changed('sod', { boundary: 'periodic', endTime: 0.14 })).method).toBe('riemann');
    expect(exact(changed('sod', { boundary: 'periodic', endTime: 0.15 })).method).toBeUndefined();
    expect(exact(changed('blast-waves', { endTime: 0.002 })).method).toBe('riemann');
    expect(exact('blast-waves').method).toBeUndefined();
    expect(exact('shu-osher').method).toBeUndefined();
  });
});

describe('the dam break', () => {
  test('on a dry bed is Ritter’s solution', () => {
    const { faces, fields } = exact(
      tube({ type: 'shallow-water', gravity: 1 }, { h: 1, v: 0 }, { h: 0, v: 0 }, 0.2),
    );
    const water = (x) =>
      Math.min(x, 0.3) + (0.2 * (27 - (2 - Math.min(Math.max((x - 0.5) / 0.2, -1), 2)) ** 3)) / 27;
    expect(largestDifference(fields.h, averagesOf(faces, water))).toBeLessThan(1e-13);
  });

  test('has a bore that obeys the jump conditions', () => {
    const { at, fastest } = shallowWaterRiemann(9.81, [3, 0.5], [0.2, -1]);
    const [[h, v], [h0, v0]] = [at(fastest - 1e-9), at(fastest + 1e-9)];
    expect(h * v - h0 * v0).toBeCloseTo(fastest * (h - h0), 12);
    expect(h * v * v - h0 * v0 * v0 + (9.81 / 2) * (h * h - h0 * h0)).toBeCloseTo(
      fastest * (h * v - h0 * v0),
      11,
    );
    expect(v + 2 * Math.sqrt(9.81 * h)).toBeCloseTo(0.5 + 2 * Math.sqrt(9.81 * 3), 12);
  });
});

test('delta, recognised from its velocity, has the closed form of the paper', () => {
  const { faces, fields, method } = exact('delta', preset('delta').mesh);
  const expected = averagesOf(
    faces,
    (x) => 2 * Math.atan2(Math.exp(-8) * Math.sin(x / 2), Math.cos(x / 2)),
  );
  const l1 = expected.reduce(
    (sum, value, i) => sum + (faces[i + 1] - faces[i]) * Math.abs(value - fields.u[i]),
    0,
  );
  expect(method).toBe('characteristics');
  expect(l1).toBeLessThan(1e-9);
});

test('advection carries a step round, and an inflow in', () => {
  const step = exact('advection-step');
  expect(
    largestDifference(
      step.fields.u,
      averagesOf(step.faces, (x) => 1.25 * Math.min(Math.max(x + 0.5, 0), 1) - x / 4),
    ),
  ).toBeLessThan(1e-13);
  const fed = exact(
    changed('advection-step', {
      initial: [{ u: 0 }],
      boundary: { left: { inflow: { u: 'sin(t)' } }, right: 'outflow' },
    }),
  );
  expect(
    largestDifference(
      fed.fields.u,
      averagesOf(fed.faces, (x) => Math.cos(Math.max(0.5 - x, 0))),
    ),
  ).toBeLessThan(1e-13);
});

describe('Burgers', () => {
  test('steepens a ramp, and then moves its shock', () => {
    const ramp = (endTime) =>
      exact({
        equation: { type: 'burgers' },
        domain: [-1, 3],
        initial: [{ until: 0, u: 1 }, { until: 1, u: '1 - x' }, { u: 0 }],
        boundary: OPEN,
        endTime,
      });
    const before = ramp(0.5);
    expect(
      largestDifference(
        before.fields.u,
        averagesOf(
          before.faces,
          (x) => Math.min(x, 0.5) - (1 - Math.min(Math.max(x, 0.5), 1)) ** 2,
        ),
      ),
    ).toBeLessThan(1e-12);
    const after = ramp(3);
    expect(
      largestDifference(
        after.fields.u,
        averagesOf(after.faces, (x) => Math.min(x, 2)),
      ),
    ).toBeLessThan(1e-12);
  });

  test('has no exact solution once a wall matters', () => {
    expect(exact(changed('burgers-sine', { boundary: WALLS })).method).toBeUndefined();
  });
});

test('Buckley–Leverett’s front is where Welge’s tangent puts it', () => {
  const { faces, fields } = exact('buckley-leverett', { type: 'uniform', cells: 20_000 });
  const front = fields.u.findLastIndex((u) => u > 0.2);
  expect(faces[front + 1]).toBeCloseTo((0.4 * (1 + Math.sqrt(5))) / 2, 3);
  expect(fields.u[front - 1]).toBeCloseTo(1 / Math.sqrt(5), 3);
});

test.each([
  ['a sine long after it broke', changed('burgers-sine', { endTime: 3 })],
  ['a step whose fan has met its shock', changed('burgers-step', { endTime: 4 })],
  [
    'a flux with two inflections',
    tube({ type: 'scalar', flux: '(u^2 - 1)*(u^2 - 4)/4' }, { u: 2 }, { u: -2 }, 0.1),
  ],
  [
    'colliding streams with γ = 1.1',
    tube({ type: 'euler', gamma: 1.1 }, { rho: 1, v: 3, p: 1 }, { rho: 2, v: -1, p: 0.5 }, 0.2),
  ],
  [
    'water against two walls',
    tube({ type: 'shallow-water' }, { h: 1, v: 1 }, { h: 0.5, v: 0.5 }, 0.04, WALLS),
  ],
])('the solver converges to the exact solution of %s', (_, problem) => {
  // At a shock the order is 1 at best, and the error varies with the shock's place in its cell.
  const [coarse, fine] = [100, 3200].map(
    (cells) => Object.values(finished({ problem, mesh: { type: 'random', cells } }).errors)[0].l1,
  );
  expect(fine).toBeLessThan(coarse / 8);
});

test('a user’s exact solution may give only some variables', () => {
  const problem = {
    ...changed('sod', { initial: [{ rho: 2, v: 1, p: 1 }] }),
    exact: { rho: '2 + t' },
  };
  const { errors, reference } = finished({ problem, mesh: { type: 'uniform', cells: 10 } });
  expect(reference).toEqual({ kind: 'exact', method: 'formula' });
  expect(errors).toEqual({
    rho: {
      l1: expect.closeTo(0.2, 12),
      l2: expect.closeTo(0.2, 12),
      linf: expect.closeTo(0.2, 12),
    },
  });
});
