import { expect, test } from 'vitest';
import { quantityIn, sharedPrimitives } from '../../../src/core/analysis/quantities.ts';
import { solve } from '../../../src/core/index.ts';

const stateOf = (values) => ({
  faces: Float64Array.of(0, 1),
  fields: Object.fromEntries(Object.entries(values).map(([k, v]) => [k, Float64Array.of(v)])),
});
const AIR = { equation: { type: 'euler', gamma: '1 + 2/freedoms' }, parameters: { freedoms: 5 } };

test('air at sea level has its speed of sound, temperature and internal energy', () => {
  const of = (name) => quantityIn(AIR, stateOf({ rho: 1.225, v: -340.294, p: 101_325 }), name)[0];
  expect(of('mach')).toBeCloseTo(1, 5);
  expect(of('temperature') / 287.053).toBeCloseTo(288.15, 2);
  expect(of('internalEnergy') / 717.63).toBeCloseTo(288.15, 2);
});

test('in Sod’s tube the rarefaction keeps the entropy, and the shock raises it', () => {
  const solution = solve({ problem: 'sod', mesh: { type: 'uniform', cells: 200 } });
  const entropy = quantityIn(AIR, solution, 'entropy');
  expect(entropy[80]).toBeCloseTo(entropy[0], 2);
  // Behind the shock ρ = 0.26557 and p = 0.30313.
  expect(entropy[155] - entropy[199]).toBeCloseTo(0.054, 2);
});

test('a vacuum has no Mach number, a dry bed is at rest, and half a state gives nothing', () => {
  const water = { equation: { type: 'shallow-water', gravity: 4 } };
  expect(quantityIn(AIR, stateOf({ rho: 0, v: 0, p: 0 }), 'mach')[0]).toBeNaN();
  expect(quantityIn(water, stateOf({ h: 0, v: 0 }), 'froude')[0]).toBe(0);
  expect(quantityIn(water, stateOf({ h: 9, v: -3 }), 'froude')[0]).toBe(0.5);
  expect(
    quantityIn(
      { equation: { type: 'isothermal', soundSpeed: 2 } },
      stateOf({ rho: 1, v: 3 }),
      'mach',
    )[0],
  ).toBe(1.5);
  expect(quantityIn(AIR, stateOf({ rho: 1 }), 'mach')).toBeUndefined();
  expect(quantityIn(water, stateOf({ h: 1, v: 0 }), 'mach')).toBeUndefined();
  expect(
    sharedPrimitives([
      { type: 'euler', gamma: 1.4 },
      { type: 'isothermal', soundSpeed: 1 },
    ]),
  ).toEqual(['rho', 'v']);
});
