import { describe, expect, test } from 'vitest';
import { preset } from '../../../src/core/index.ts';
import { faultCase } from '../../support/faults.ts';
import { finished, OPEN } from '../../support/runs.ts';

const run = (problem, cells) =>
  finished({ problem, mesh: { type: 'uniform', cells }, snapshots: 1 });

function expectConvergence(problem) {
  const [coarse, fine] = [50, 400].map((cells) => Object.values(run(problem, cells).errors)[0].l1);
  expect(fine).toBeLessThan(coarse / 3);
}

const expectNoneExact = (problem) => expect(run(problem, 20).reference).toBeUndefined();

describe('Burgers', () => {
  const { problem } = faultCase('false-exact');

  test('has no exact solution once an inflow has opened sooner than the endless line would', () => {
    const { reference, fields, faces } = finished(faultCase('false-exact'));
    expect(reference).toBeUndefined();
    expect(faces[fields.u.findIndex((u) => u < 0.5)]).toBeCloseTo(0.7, 1);
    expectNoneExact({ ...problem, endTime: 0.5 });
    expectNoneExact({
      ...problem,
      initial: [{ until: 0.7, u: 0 }, { u: 3 }],
      boundary: { left: 'outflow', right: { inflow: { u: -1 } } },
    });
  });

  test('has one while that inflow stays shut', () => {
    expectConvergence({ ...problem, endTime: 0.25 });
  });

  test('has none once the endless line brings back a shock that left by an outflow', () => {
    const initial = [{ until: 0.05, u: 1 }, { until: 0.3, u: -3 }, { u: 0 }];
    const sloped = initial.with(1, { until: 0.3, u: '-3 + x' });
    expectConvergence({ ...problem, initial: sloped, boundary: OPEN, endTime: 0.4 });
    expectNoneExact({ ...problem, initial: sloped, boundary: OPEN });
    // As a Riemann solution, it goes on without the shock.
    expectConvergence({ ...problem, initial, boundary: OPEN });
  });
});

describe('a Riemann solution', () => {
  const held = { left: 'inflow', right: 'inflow' };
  const steps = {
    equation: { type: 'shallow-water', gravity: 1 },
    domain: [0, 1],
    initial: [
      { until: 0.3, h: 2, v: 3 },
      { until: 0.8, h: 1.5, v: 2.5 },
      { h: 1, v: 2 },
    ],
    endTime: 0.25,
  };

  test('holds at a subsonic inflow', () => {
    expectConvergence(faultCase('subsonic-inflow').problem);
  });

  test('holds after its waves have left through ends that keep their initial states', () => {
    expectConvergence({ ...preset('sod').problem, boundary: held, endTime: 0.45 });
  });

  test('holds for a second fan at an outflow, but not at an inflow', () => {
    expectConvergence({ ...steps, boundary: OPEN, endTime: 0.3 });
    expectNoneExact({ ...steps, boundary: held });
  });
});

test('a pulse that has flowed in is whole in the exact solution', () => {
  const { problem } = faultCase('injection');
  const boundary = { ...problem.boundary, left: { inflow: { u: '0.21234 < t < 0.21235' } } };
  const { fields, faces, errors } = run({ ...problem, boundary }, 10);
  // All of it lies at x = 0.288, in the third cell.
  const l1 = fields.u.reduce(
    (sum, u, i) => sum + Math.abs(u * (faces[i + 1] - faces[i]) - (i === 2 ? 1e-5 : 0)),
    0,
  );
  expect(errors.u.l1).toBeCloseTo(l1, 13);
});

test('a path does not leap over a narrow dip in the velocity', () => {
  // Crossing the dip takes 100·0.001·√π longer, so a box that has passed it lags by that much.
  const problem = {
    equation: { type: 'advection', velocity: '1/(1 + 100*exp(-((x - 0.4321)/0.001)^2))' },
    domain: [0, 1],
    initial: [{ until: 0.2, u: 0 }, { until: 0.3, u: 1 }, { u: 0 }],
    boundary: 'periodic',
    endTime: 0.6,
  };
  const { fields, faces, errors } = run(problem, 10);
  const tail = 0.8 - 0.1 * Math.sqrt(Math.PI);
  const held = (i) => Math.max(0, Math.min(faces[i + 1], tail + 0.1) - Math.max(faces[i], tail));
  expect(errors.u.l1).toBeCloseTo(
    fields.u.reduce((sum, u, i) => sum + Math.abs(u / 10 - held(i)), 0),
    8,
  );
});
