import { describe, expect, onTestFinished, test } from 'vitest';
import { tracesOf } from '../../../src/core/analysis/traces.ts';
import { caseDifferences } from '../../../src/core/case/differences.ts';
import { uniformTwin } from '../../../src/core/case/parse.ts';
import { LIMITS, parseCase, preset, solve } from '../../../src/core/index.ts';
import { march } from '../../../src/core/solver/march.ts';
import { setUp } from '../../../src/core/solver/setup.ts';
import {
  finished,
  largest,
  largestDifference,
  refusal,
  smallest,
  tube,
  WALLS,
} from '../../support/runs.ts';
import { TYPED_EULER } from '../../support/systems.ts';

const uniform = (cells) => ({ type: 'uniform', cells });
const valueAt = ({ t, fields }, name, time) => fields[name][t.findIndex((one) => one >= time)];
const errorOf = ({ x, t, fields }, name, exact) =>
  largestDifference(
    fields[name],
    t.map((time) => exact(x, time)),
  );

// Toro's table 4.3, for Sod's tube.
const [STAR_PRESSURE, STAR_VELOCITY, SHOCKED_DENSITY] = [0.30313, 0.92745, 0.26557];
const SHOCK_SPEED = (SHOCKED_DENSITY * STAR_VELOCITY) / (SHOCKED_DENSITY - 0.125);

describe('the field', () => {
  const sod = (probes) => ({ problem: 'sod', mesh: uniform(20), probes });

  test.each([
    [[0.5, 1.5], 'probes[1]: must lie in the domain, from 0 to 1, not at 1.5.'],
    [[1.0000001], 'not at 1.0000001'],
    [Array(33).fill(0.5), 'probes: the limit is 32 probes.'],
    [['x'], 'probes[0]'],
  ])('%j is refused', (probes, message) => {
    expect(refusal(() => parseCase(sod(probes)))).toContain(message);
  });

  test('a position may be a formula in the parameters', () => {
    const problem = { ...preset('sod').problem, parameters: { L: 0.9 } };
    const { traces } = finished({ ...sod(['L/3', '0.1*3/0.3']), problem });
    expect(traces.map(({ x }) => x)).toEqual([0.3, 1]);
  });

  test('probes make no other case, and the uniform rival keeps them', () => {
    const probed = parseCase(sod([0.5]));
    expect(caseDifferences([probed, parseCase(sod(undefined))])).toEqual([]);
    expect(parseCase(sod([]))).toStrictEqual(parseCase(sod(undefined)));
    expect(uniformTwin(probed).probes).toEqual([0.5]);
  });
});

describe('against exact solutions', () => {
  test.each([
    ['fixed', { mesh: uniform(400) }],
    ['adaptive', { mesh: uniform(25), adapt: { levels: 4 } }],
  ])('Sod’s shock and fan pass their probes on a %s mesh', (_, meshes) => {
    const { traces, steps } = finished({ problem: 'sod', ...meshes, probes: [0.35, 0.8] });
    const [fan, shock] = traces;
    expect(shock.t.length).toBe(steps + 1);
    expect([shock.t[0], shock.t[steps]]).toEqual([0, 0.2]);
    const arrival = shock.t[shock.fields.p.findIndex((p) => p > (0.1 + STAR_PRESSURE) / 2)];
    expect(Math.abs(arrival - 0.3 / SHOCK_SPEED)).toBeLessThan(1e-3);
    expect(smallest(shock.fields.p)).toBeGreaterThan(0.1 * (1 - 1e-4));
    expect(largest(shock.fields.p)).toBeLessThan(STAR_PRESSURE * 1.002);
    expect(valueAt(shock, 'p', 0.19)).toBeCloseTo(STAR_PRESSURE, 3);
    expect(valueAt(fan, 'v', 0.2)).toBeCloseTo((Math.sqrt(1.4) - 0.15 / 0.2) / 1.2, 2);
  });

  test('an end wall feels the reflected shock’s pressure, and never moves', () => {
    const problem = { ...preset('sod').problem, boundary: WALLS, endTime: 0.35 };
    const inCell = [];
    const [wall] = solve(
      { problem, mesh: uniform(400), time: { step: 5e-4 }, snapshots: 700, probes: [1] },
      { onSnapshot: (_, { p }) => inCell.push(p[399]) },
    ).traces;
    // p₅/p₂ = ((3γ − 1)·p₂/p₁ − (γ − 1))/((γ − 1)·p₂/p₁ + γ + 1).
    const ratio = STAR_PRESSURE / 0.1;
    const reflected = (STAR_PRESSURE * (3.2 * ratio - 0.4)) / (0.4 * ratio + 2.4);
    expect(Math.abs(valueAt(wall, 'p', 0.33) / reflected - 1)).toBeLessThan(1e-3);
    expect(largest(wall.fields.p)).toBeLessThan(1.0001 * largest(inCell));
    expect(smallest(wall.fields.p)).toBeGreaterThan(0.1 * (1 - 1e-4));
    expect(largest(wall.fields.v)).toBe(0);
  });

  test.each(['uniform', 'random'])('a sine wave keeps a high order on a %s mesh', (type) => {
    const [coarse, fine] = [40, 80].map((cells) => {
      const { traces } = finished({
        problem: 'advection-sine',
        mesh: { type, cells },
        time: { step: 'accuracy' },
        probes: [-1, -0.999, 0.3137, 0.5, 1],
      });
      expect(largestDifference(traces[0].fields.u, traces[4].fields.u)).toBe(0);
      const exact = (x, t) => 0.25 + 0.5 * Math.sin(Math.PI * (x - t));
      return largest(traces.map((trace) => errorOf(trace, 'u', exact)));
    });
    expect(fine).toBeLessThan(1e-5);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(4);
  });

  test.each([
    ['a tube', {}],
    ['a duct', { area: '1 + 3*x^2' }],
    ['a sphere', { symmetry: 'spherical' }],
  ])('smooth data in %s are read at the point, up to both ends', (_, shape) => {
    const problem = {
      equation: { type: 'euler', ...shape },
      domain: [0, 1],
      initial: [{ rho: '2 + sin(2*x)', v: 0, p: '2 + cos(3*x)' }],
      boundary: WALLS,
      endTime: 1e-3,
    };
    const probes = [0, 0.003, 0.4321, Math.PI / 4, 1];
    for (const { x, fields } of finished({ problem, mesh: uniform(50), probes }).traces) {
      expect(fields.rho[0]).toBeCloseTo(2 + Math.sin(2 * x), 5);
      expect(fields.p[0]).toBeCloseTo(2 + Math.cos(3 * x), 5);
    }
  });

  test('a jump on a face stays sharp beside it', () => {
    const { traces } = finished({ problem: 'sod', mesh: uniform(20), probes: [0.499, 0.5, 0.501] });
    expect(traces.map(({ fields }) => fields.rho[0])).toEqual([1, 0.5625, 0.125]);
  });

  test('heat decays through long steps, and a fixed end reads its value', () => {
    const problem = {
      equation: { type: 'advection', velocity: 0, diffusion: 1 },
      domain: [0, 1],
      initial: [{ u: 'sin(pi*x)' }],
      boundary: { left: { inflow: { u: 0 } }, right: { inflow: { u: 0 } } },
      endTime: 0.2,
    };
    const { traces, steps } = finished({
      problem,
      mesh: uniform(100),
      time: { tolerance: 1e-6 },
      probes: [0, 0.337],
    });
    // Plain steps would number 12,000.
    expect(steps).toBeLessThan(2000);
    expect(largest(traces[0].fields.u)).toBe(0);
    const exact = (x, t) => Math.sin(Math.PI * x) * Math.exp(-(Math.PI ** 2) * t);
    expect(errorOf(traces[1], 'u', exact)).toBeLessThan(1e-4);
  });

  test('a lake at rest keeps its level over a hump, a step and a shore', () => {
    const problem = {
      equation: {
        type: 'shallow-water',
        bed: '0.4*exp(-80*(x - 0.2)^2) + 0.2*(x > 0.5) + 5*max(x - 0.7, 0)',
      },
      domain: [0, 1],
      initial: [{ level: 1, v: 0 }],
      boundary: WALLS,
      endTime: 0.1,
    };
    const probes = [0, 0.17, 0.2, 0.499, 0.5, 0.7, 0.83, 0.853, 0.95];
    const { traces } = finished({ problem, mesh: uniform(44), probes });
    const land = traces.pop();
    for (const { fields } of traces) {
      expect(largest(fields.level.map((level) => level - 1))).toBeLessThan(1e-13);
      expect(largest(fields.discharge)).toBeLessThan(1e-13);
    }
    expect([largest(land.fields.h), land.fields.level[0]]).toEqual([0, expect.closeTo(1.45, 12)]);
  });

  test('at a moving shore, the velocity stays among those of the cells around', () => {
    const probes = [-1.39, -1.2, -1.07, -0.87, -0.63, 0.9, 1.27];
    const velocities = new Map();
    const { traces } = solve(
      { problem: 'thacker', mesh: uniform(100), probes, snapshots: 500 },
      { onSnapshot: (time, { v }) => velocities.set(time, v.slice()) },
    );
    for (const { x, t, fields } of traces) {
      // One of the probes lies on a face, and has two cells of its own.
      const [first, last] = [-1e-9, 1e-9].map((side) => Math.floor((x + 2) * 25 + side));
      const excesses = [...velocities].map(([time, all]) => {
        const [j, near] = [t.indexOf(time), all.slice(first - 1, last + 2)];
        const v = fields.v[j];
        return fields.h[j] > 0 ? Math.max(v - Math.max(...near), Math.min(...near) - v, 0) : 0;
      });
      expect(largest(excesses)).toBeLessThan(0.01 * largest(fields.v));
    }
  });

  test('a dam breaks onto a dry bed as Ritter found', () => {
    const water = { type: 'shallow-water', gravity: 1 };
    const problem = tube(water, { h: 1, v: 0 }, { h: 0, v: 0 }, 0.2);
    const [trace] = finished({ problem, mesh: uniform(400), probes: [0.6] }).traces;
    expect(smallest(trace.fields.h)).toBe(0);
    expect(largest(trace.fields.v)).toBeLessThan(2.001);
    const exact = (x, t) => Math.max(2 - (x - 0.5) / t, 0) ** 2 / 9;
    // The cells themselves lag by 0.011 as the front passes.
    expect(errorOf(trace, 'h', exact)).toBeLessThan(0.015);
    expect(trace.fields.h.at(-1)).toBeCloseTo(0.25, 2);
  });

  test('a typed system gives its variables and its defined names', () => {
    const problem = tube(TYPED_EULER, { rho: 1, m: 0, E: 2.5 }, { rho: 0.125, m: 0, E: 0.25 }, 0.2);
    const [trace] = finished({ problem, mesh: uniform(400), probes: [0.8013] }).traces;
    expect(Object.keys(trace.fields)).toEqual(['rho', 'm', 'E', 'v', 'p']);
    expect(valueAt(trace, 'p', 0.19)).toBeCloseTo(STAR_PRESSURE, 3);
    expect(largest(trace.fields.p)).toBeLessThan(STAR_PRESSURE * 1.005);
  });

  test('a steady run’s trace ends where the run stops, at the river’s discharge', () => {
    const { traces, time, steps } = finished({
      problem: 'bump',
      mesh: uniform(100),
      probes: [9.1],
    });
    const [{ t, fields }] = traces;
    expect([t.length, t.at(-1)]).toEqual([steps + 1, time]);
    expect(fields.discharge.at(-1)).toBeCloseTo(0.18, 3);
  });
});

test.each(['leblanc', 'double-rarefaction', 'sedov', 'noh'])('%s stays positive', (name) => {
  const [left, right] = parseCase(name).problem.domain;
  const probes = Array.from({ length: 24 }, (_, k) => `${left} + (${right} - (${left}))*${k}/23`);
  for (const { fields } of finished({ problem: name, mesh: uniform(60), probes }).traces) {
    expect(Math.min(smallest(fields.rho), smallest(fields.p))).toBeGreaterThan(0);
    expect(largest(fields.energy)).toBeLessThan(Infinity);
  }
});

test.each([
  { problem: 'lax', mesh: uniform(20), adapt: { levels: 3 } },
  { problem: 'viscous-burgers', mesh: uniform(40) },
])('probes leave the bits of $problem as they are', (source) => {
  const [plain, probed] = [source, { ...source, probes: [0.1, 0.5] }].map(finished);
  expect(plain).not.toHaveProperty('traces');
  expect([probed.steps, probed.faces, probed.fields]).toEqual([
    plain.steps,
    plain.faces,
    plain.fields,
  ]);
});

/** The traces of a run that is stopped every so many steps, and resumed from what a store would keep. */
function inParts(input, stepsApart) {
  const source = parseCase(input);
  const setup = setUp(source);
  const snapshots = [];
  for (let status; status !== 'done';) {
    const last = snapshots.at(-1);
    const until = (last?.counters.steps ?? 0) + stepsApart;
    ({ status } = march(setup, {
      start: last && { ...last, counters: JSON.parse(JSON.stringify(last.counters)) },
      onSnapshot: (snapshot) => snapshots.push(snapshot),
      shouldContinue: ({ steps }) => steps < until,
    }));
  }
  const samples = snapshots.map((snapshot) => snapshot.samples);
  return tracesOf(setup.model, source, samples, snapshots.at(-1).counters);
}

test('a resumed adaptive run gives the same traces, bit for bit', () => {
  const source = { problem: 'sod', mesh: uniform(20), adapt: { levels: 3 }, probes: [0.4, 0.777] };
  expect(inParts(source, 37)).toEqual(finished(source).traces);
});

test('a run that fails keeps what it had recorded', () => {
  const { status, steps, traces } = solve({
    problem: 'blast-waves',
    mesh: uniform(100),
    scheme: { positivity: false },
    time: { cfl: 3 },
    probes: [0.5],
  });
  expect([status, traces[0].t.length]).toEqual(['failed', steps + 1]);
});

test('past the limit, samples are thinned without losing a peak, and alike after a resume', () => {
  const problem = {
    equation: { type: 'burgers' },
    domain: [0, 1],
    source: { u: '2*sin(60*t)' },
    initial: [{ u: 'sin(2*pi*x)/10' }],
    boundary: 'periodic',
    endTime: 1,
  };
  const source = { problem, mesh: uniform(10), time: { step: 1e-4 }, probes: [0.3] };
  const [whole] = finished(source).traces;
  const { probeSteps } = LIMITS;
  onTestFinished(() => Object.assign(LIMITS, { probeSteps }));
  Object.assign(LIMITS, { probeSteps: 1500 });

  const [thin] = finished(source).traces;
  expect([whole.thinnedAfter, thin.thinnedAfter]).toEqual([undefined, whole.t[1500]]);
  expect(thin.t.length).toBeLessThan(1900);
  expect(thin.t.at(-1)).toBe(1);
  const peaks = ({ t, fields: { u } }) => t.filter((_, j) => u[j] > u[j - 1] && u[j] > u[j + 1]);
  expect(peaks(whole).length).toBeGreaterThan(8);
  expect(peaks(thin)).toEqual(peaks(whole));
  expect(inParts(source, 777)).toEqual([thin]);
});
