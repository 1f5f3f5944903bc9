import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evenlySpaced, extent } from '../../src/core/base/lists.ts';
import { exactSolution } from '../../src/core/exact/exact.ts';
import { parseCase } from '../../src/core/index.ts';
import { createModel } from '../../src/core/problem/model.ts';
import { finished, largest, largestDifference } from '../support/runs.ts';
import { STEADY_FLOWS } from '../support/spelled-flows.ts';
import { PLAIN, sketches, spelled, spellings } from '../support/spelled-problems.ts';

const [COARSE, FINE] = [24, 384];
const uniform = (cells) => ({ type: 'uniform', cells });

/** The exact averages of the first variable, as they would be in the plain spelling. */
function plainAverages(sketch, spelling) {
  const { problem } = parseCase({ problem: spelled(sketch, spelling), mesh: uniform(COARSE) });
  const model = createModel(problem);
  const exact = exactSolution(model, evenlySpaced(...model.domain, COARSE), model.endTime);
  if (!exact) return undefined;
  const { sign, speed, mass } = spelling;
  const unit = sketch.type === 'burgers' ? sign * speed : mass;
  const values = Object.values(exact.fields)[0].map((value) => value / unit);
  return sign > 0 ? values : values.toReversed();
}

const recognised = fc
  .sample(fc.tuple(sketches, spellings), { seed: 1959, numRuns: 300 })
  .map(([sketch, spelling]) => ({ sketch, spelling, values: plainAverages(sketch, spelling) }))
  .filter(({ values }) => values);

test('every equation has problems that are recognised', () => {
  expect(recognised.length).toBeGreaterThan(100);
  expect(new Set(recognised.map(({ sketch }) => sketch.type)).size).toBe(6);
});

test('an exact solution does not depend on how its problem is spelled', () => {
  for (const { sketch, spelling, values } of recognised) {
    const plain = plainAverages(sketch, PLAIN);
    expect(
      largestDifference(values, plain),
      JSON.stringify(spelled(sketch, spelling)),
    ).toBeLessThanOrEqual(1e-7 * largest(plain) + 1e-12);
  }
});

test('the error against an exact solution falls under refinement', () => {
  for (const { sketch, spelling } of recognised) {
    const problem = spelled(sketch, spelling);
    const [coarse, fine] = [COARSE, FINE].map((cells) =>
      finished({ problem, mesh: uniform(cells), snapshots: 1 }),
    );
    const [name] = Object.keys(fine.errors);
    const { min, max } = extent(fine.fields[name]);
    // A coarse run may be lucky in where a jump lies, so an error of one cell's worth passes too.
    const oneCell = (spelling.length * (max - min + 1e-7 * Math.max(max, -min))) / FINE;
    expect(fine.errors[name].l1, JSON.stringify(problem)).toBeLessThanOrEqual(
      Math.max(coarse.errors[name].l1 / 4, oneCell),
    );
  }
});

const STEADY_SPELLINGS = [
  { sign: -1, origin: 1000, length: 0.5, speed: 340, mass: 1.2, otherFields: true },
  { sign: 1, origin: -3, length: 5e3, speed: 0.01, mass: 1e-4, otherFields: false },
];

test.each(Object.keys(STEADY_FLOWS))('the steady flow of %s is found in any spelling', (name) => {
  const errorOn = (cells, spelling) => {
    const problem = STEADY_FLOWS[name](spelling);
    const { reference, errors } = finished({
      problem,
      mesh: uniform(cells),
      time: { steady: true },
    });
    expect(reference?.method, JSON.stringify(problem)).toBe('steady');
    return Object.values(errors)[0].l1 / (spelling.mass * spelling.length);
  };
  const plain = errorOn(20, PLAIN);
  expect(errorOn(80, PLAIN)).toBeLessThan(plain / 3);
  for (const spelling of STEADY_SPELLINGS) expect(errorOn(20, spelling) / plain).toBeCloseTo(1, 1);
});
