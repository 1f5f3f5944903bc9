import { expect, test } from 'vitest';
import { caseOf } from '../../scripts/gallery/catalogue.ts';
import { errorNorms, remap, solve } from '../../src/core/index.ts';

const TUBE = caseOf({ name: 'brio-wu' });
const runWith = (levels: number, speed = TUBE.problem.equation.speed) =>
  solve({
    ...TUBE,
    problem: { ...TUBE.problem, equation: { ...TUBE.problem.equation, speed: speed ?? undefined } },
    adapt: { levels },
    snapshots: 1,
  });

const fine = runWith(6);
const gapTo = ({ faces, fields }) =>
  errorNorms(faces, fields.rho, remap(fine.faces, fine.fields.rho, faces)).l1;
const meanOver = (from: number, to: number) =>
  Object.fromEntries(
    Object.entries(fine.fields).map(([name, values]) => [
      name,
      remap(fine.faces, values, Float64Array.of(0, from, to, 1))[1],
    ]),
  );

/** Ideal magnetohydrodynamics with γ = 2 and Bx = 3/4, written out from the primitive variables. */
function conservedAndFlux({ rho, vx, vy, By, p }) {
  const total = p + (0.75 ** 2 + By ** 2) / 2;
  const energy = total + (rho * (vx ** 2 + vy ** 2)) / 2;
  return [
    [rho, rho * vx],
    [rho * vx, rho * vx ** 2 + total],
    [rho * vy, rho * vx * vy - 0.75 * By],
    [By, By * vx - 0.75 * vy],
    [energy, (energy + total) * vx - 0.75 * (0.75 * vx + By * vy)],
  ];
}

test.each([
  ['contact', [0.51, 0.54], [0.58, 0.62]],
  ['slow shock', [0.58, 0.62], [0.68, 0.78]],
])('the %s keeps the jump conditions', (_, before, after) => {
  const [left, right] = [before, after].map(([from, to]) =>
    conservedAndFlux(meanOver(from, to) as never),
  );
  const speed = (right[0][1] - left[0][1]) / (right[0][0] - left[0][0]);
  const misses = left.map(([u, f], k) => Math.abs(right[k][1] - f - speed * (right[k][0] - u)));
  expect(Math.max(...misses)).toBeLessThan(1e-3);
});

test('each level brings the density closer to that of a finer run', () => {
  const gaps = [2, 3, 4].map((levels) => gapTo(runWith(levels)));
  expect(gaps[1]).toBeLessThan(gaps[0] / 1.5);
  expect(gaps[2]).toBeLessThan(gaps[1] / 1.5);
});

test('the bound from the Jacobian serves for the speed', () => {
  expect(gapTo(runWith(3, null))).toBeLessThan(1.5 * gapTo(runWith(3)));
});
