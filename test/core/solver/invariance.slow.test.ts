import fc from 'fast-check';
import { expect, test } from 'vitest';
import { meshFaces } from '../../../src/core/index.ts';
import { finished, largest, largestDifference } from '../../support/runs.ts';

const SEEDED = { seed: 7, numRuns: 60 };
const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100);

const STATES = {
  advection: { u: between(-1, 1) },
  burgers: { u: between(-1, 1) },
  euler: { rho: between(0.5, 2), v: between(-0.5, 0.5), p: between(0.5, 2) },
  'shallow-water': { h: between(0.5, 2), v: between(-0.5, 0.5) },
};

/** Three states with ripples, on a random mesh of [0, 1]. */
const scenarios = (types = Object.keys(STATES), sides = ['wall', 'outflow', 'inflow']) =>
  fc.constantFrom(...types).chain((type) =>
    fc.record({
      type: fc.constant(type),
      states: fc.array(fc.record(STATES[type]), { minLength: 3, maxLength: 3 }),
      sides: fc.option(fc.tuple(fc.constantFrom(...sides), fc.constantFrom(...sides))),
      faces: fc
        .record({
          cells: fc.integer({ min: 20, max: 45 }),
          seed: fc.integer({ min: 1, max: 30000 }),
        })
        .map(({ cells, seed }) => [
          ...meshFaces({ type: 'random', cells, xi: 0.25, seeds: [seed, 5, 9] }, [0, 1]),
        ]),
      scheme: fc.constantFrom(
        { order: 3 },
        { order: 5 },
        { order: 7, weights: 'efficient-optimal' },
        { weights: 'z', flux: 'llf' },
      ),
      integrator: fc.constantFrom('rk2', 'rk3', 'rk4'),
    }),
  );

/** Solves a scenario with x replaced by origin + unit·x, and each variable by `change`. */
function solved(
  { type, states, sides, faces, scheme, integrator },
  { unit = 1, origin = 0, change = (_, text) => text } = {},
) {
  const place = (x) => origin + unit * x;
  const turned = (list) => (unit < 0 ? list.toReversed() : list);
  const isVelocity = (name) => name === 'v' || type === 'burgers';
  const formula = (name, value) =>
    `${isVelocity(name) ? Math.sign(unit) : 1}*(${change(name, `(${value} + 0.1*sin(5*(x - ${origin})/(${unit})))`)})`;
  const ends = turned([0.3, 0.65].map(place));
  const [left, right] = turned(sides ?? []);

  return finished({
    problem: {
      equation: {
        type,
        ...(type === 'advection' && { velocity: Math.sign(unit) }),
        ...(type === 'shallow-water' && { gravity: 1 }),
      },
      domain: turned([0, 1].map(place)),
      initial: turned(states).map((state, k) => ({
        until: ends[k],
        ...Object.fromEntries(
          Object.entries(state).map(([name, value]) => [name, formula(name, value)]),
        ),
      })),
      boundary: sides ? { left, right } : 'periodic',
      endTime: 0.1 * Math.abs(unit),
    },
    mesh: { type: 'faces', faces: turned(faces.map(place)) },
    scheme,
    time: { integrator },
    snapshots: 2,
  });
}

const totalOf = ({ faces }, values) =>
  values.reduce((sum, value, i) => sum + value * (faces[i + 1] - faces[i]), 0);

function expectSameFields(original, other, restore, tolerance) {
  for (const [name, values] of Object.entries(original.fields)) {
    expect(largestDifference(values, restore(name, other.fields[name])), name).toBeLessThan(
      tolerance * Math.max(1, largest(values)),
    );
  }
}

test('totals are conserved to 1e-12, net of what crosses the boundaries', () => {
  fc.assert(
    fc.property(scenarios(), (scenario) => {
      const solution = solved(scenario);
      for (const [name, { initial, inflow, relativeDrift }] of Object.entries(
        solution.diagnostics.conservation,
      )) {
        if (!scenario.sides) expect(inflow).toBe(0);
        expect(Math.abs(totalOf(solution, solution.fields[name]) - initial - inflow)).toBeLessThan(
          1e-12,
        );
        expect(relativeDrift).toBeLessThan(1e-12);
      }
    }),
    SEEDED,
  );
});

test('walls let no mass through', () => {
  fc.assert(
    fc.property(scenarios(['advection', 'euler', 'shallow-water'], ['wall']), (scenario) => {
      const [mass] = Object.values(solved(scenario).diagnostics.conservation);
      expect(Math.abs(mass.final - mass.initial)).toBeLessThan(1e-12);
    }),
    { ...SEEDED, numRuns: 20 },
  );
});

test('mirroring a case mirrors its result', () => {
  fc.assert(
    fc.property(scenarios(), (scenario) => {
      const isOdd = (name) =>
        ['v', 'momentum', 'discharge'].includes(name) || scenario.type === 'burgers';
      const restore = (name, values) =>
        values.toReversed().map((value) => (isOdd(name) ? -value : value));
      expectSameFields(solved(scenario), solved(scenario, { unit: -1 }), restore, 1e-11);
    }),
    SEEDED,
  );
});

test('the unit of x does not matter', () => {
  fc.assert(
    fc.property(scenarios(), fc.constantFrom(1e-60, 1e-9, 7e5, 1e60), (scenario, unit) => {
      expectSameFields(solved(scenario), solved(scenario, { unit }), (_, values) => values, 1e-11);
    }),
    SEEDED,
  );
});

// An origin of 1000 rounds the faces and data themselves by 1e-13, and a cell is 1/40 wide.
test('the origin of x matters no more than the rounding of the faces', () => {
  fc.assert(
    fc.property(scenarios(), (scenario) => {
      expectSameFields(
        solved(scenario),
        solved(scenario, { origin: 1000 }),
        (_, values) => values,
        1e-8,
      );
    }),
    SEEDED,
  );
});

test('the unit of u, or of density and pressure, does not matter', () => {
  fc.assert(
    fc.property(
      scenarios(['advection', 'euler']),
      fc.constantFrom(1e-100, 1e-8, 1e100),
      (scenario, factor) => {
        const scaled = solved(scenario, {
          change: (name, text) => (name === 'v' ? text : `${factor}*${text}`),
        });
        expectSameFields(
          solved(scenario),
          scaled,
          (name, values) => values.map((value) => (name === 'v' ? value : value / factor)),
          1e-11,
        );
      },
    ),
    SEEDED,
  );
});

test('the origin of u matters no more than the rounding of the data', () => {
  fc.assert(
    fc.property(scenarios(['advection'], ['outflow', 'inflow']), (scenario) => {
      const raised = solved(scenario, { change: (_, text) => `1000 + ${text}` });
      // Adding 1000 rounds the data by 1e-13; this is what noise of that size does without it.
      const noisy = solved(scenario, { change: (_, text) => `${text} + 1e-13*sin(97*x)` });
      const original = solved(scenario);
      const allowed = Math.max(1e-11, 100 * largestDifference(original.fields.u, noisy.fields.u));
      expectSameFields(
        original,
        raised,
        (_, values) => values.map((value) => value - 1000),
        allowed,
      );
    }),
    SEEDED,
  );
});
