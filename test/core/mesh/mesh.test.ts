import { expect, test } from 'vitest';
import { differences } from '../../../src/core/base/lists.ts';
import { meshFaces, meshQuality } from '../../../src/core/index.ts';
import { widthCurve } from '../../../src/core/mesh/curve.ts';
import { largestDifference, refusal } from '../../support/runs.ts';

const widthsOf = (mesh, domain = [0, 1]) => differences(meshFaces(mesh, domain));

test('the random mesh moves its first inner face by Wichmann and Hill’s first number', () => {
  // 171·874, 172·1421 and 170·957, modulo their primes.
  const r = (28378 / 30269 + 1956 / 30307 + 11075 / 30323) % 1;
  expect(meshFaces({ type: 'random', cells: 20 }, [-1, 1])[1]).toBeCloseTo(
    -0.9 + 0.1 * (-0.1 - 0.2 * r),
    15,
  );
  expect(meshFaces({ type: 'random', cells: 20, centered: true }, [-1, 1])[1]).toBeCloseTo(
    -0.9 + 0.1 * (-0.1 + 0.2 * r),
    15,
  );
});

test.each([
  [198, 1.1, 2.51e-5],
  [398, 1.04, 5.13e-5],
])('%i geometric cells of ratio %d have the paper’s smallest cell', (cells, ratio, width) => {
  const quality = meshQuality(
    meshFaces({ type: 'geometric', cells, ratio, focus: 'pi' }, [0, 2 * Math.PI]),
  );
  expect(quality.smallestWidth / width).toBeCloseTo(1, 2);
  expect(quality.worstRatio).toBeCloseTo(ratio, 9);
});

test('a geometric mesh may have its focus at either end, or off the middle', () => {
  const geometric = (focus, cells = 3) => [
    ...meshFaces({ type: 'geometric', cells, ratio: 2, focus }, [0, 7]),
  ];
  expect(largestDifference(geometric(0), [0, 1, 3, 7])).toBeLessThan(1e-14);
  expect(largestDifference(geometric(7), [0, 4, 6, 7])).toBeLessThan(1e-14);
  expect(
    largestDifference(
      geometric(7 / 6, 6),
      [0, 7, 10.5, 14, 21, 35, 63].map((x) => x / 9),
    ),
  ).toBeLessThan(0.4);
  expect(geometric(7 / 6, 6)[2]).toBe(7 / 6);
});

test('a graded mesh shares out its cells as OpenFOAM does', () => {
  const faces = meshFaces(
    {
      type: 'graded',
      cells: 21,
      sections: [
        [2, 0.3, 4],
        [6, 0.4, 1],
        [2, 0.3, 0.25],
      ],
    },
    [0, 1],
  );
  const widths = differences(faces);
  expect(largestDifference([faces[6], faces[15]], [0.2, 0.8])).toBeLessThan(1e-14);
  expect(
    largestDifference(
      [widths[5] / widths[0], widths[14] / widths[6], widths[20] / widths[15]],
      [4, 1, 0.25],
    ),
  ).toBeLessThan(1e-12);
});

test('a graded mesh rounds a count just under a half down, as OpenFOAM does', () => {
  const sections = [0.05, 0.35, 0.6].map((share) => [1, share, 1]);
  const faces = meshFaces({ type: 'graded', cells: 90, sections }, [0, 3]);
  expect(largestDifference([faces[5], faces[5 + 31]], [1, 2])).toBeLessThan(1e-14);
});

test.each([
  [1e-4, 0.03],
  [0.05, 0.04],
  [0.02, 0.02],
  [1e-9, 1e-9],
])('a tanh mesh has the end widths %d and %d', (firstWidth, lastWidth) => {
  const widths = widthsOf({ type: 'tanh', cells: 50, firstWidth, lastWidth });
  expect(widths[0] / firstWidth).toBeCloseTo(1, 6);
  expect(widths[49] / lastWidth).toBeCloseTo(1, 6);
});

test('a width formula is equidistributed', () => {
  const faces = meshFaces({ type: 'formula', cells: 40, width: '1e-4 + x^2' }, [-1, 1]);
  const expected = Array.from(faces, (_, k) => 0.01 * Math.tan((k / 20 - 1) * Math.atan(100)));
  expect(largestDifference(faces, expected)).toBeLessThan(1e-5);
});

test('a width curve passes through its points without overshoot', () => {
  const points = [
    [0, 1],
    [0.1, 1],
    [0.12, 0.01],
    [0.9, 0.02],
    [1, 5],
  ];
  const curve = widthCurve(points);
  points.slice(1).forEach(([to, last], k) => {
    const [from, first] = points[k];
    expect(curve(to)).toBeCloseTo(last, 12);
    for (let share = 0.01; share < 1; share += 0.01) {
      const width = curve(from + share * (to - from));
      expect((width - first) * (width - last)).toBeLessThanOrEqual(0);
    }
  });
  const widths = widthsOf({
    type: 'curve',
    cells: 2000,
    points: [
      [0, 1],
      [1, 3],
    ],
  });
  expect(widths[1999] / widths[0]).toBeCloseTo(3, 2);
});

test.each([
  [
    { type: 'faces', faces: [0, 0.5, 0.4, 1] },
    'mesh.faces[2]: faces must increase, but 0.4 follows 0.5.',
  ],
  [
    { type: 'faces', faces: [0, 0.5, 2] },
    'mesh.faces: they span [0, 2], but the domain is [0, 1].',
  ],
  [{ type: 'random', cells: 9, xi: 0.4 }, 'mesh.xi: must be below 1/3'],
  [{ type: 'geometric', cells: 9, ratio: 2, focus: 3 }, 'mesh.focus: must lie in the domain'],
  [{ type: 'geometric', cells: 9000, ratio: 2, focus: 0.5 }, 'too narrow for double precision'],
  [
    {
      type: 'graded',
      cells: 5,
      sections: [
        [1, 100, 1],
        [1, 1, 1],
      ],
    },
    'mesh.sections[1]: gets no cell',
  ],
  [{ type: 'formula', cells: 5, width: 'x - 0.5' }, 'mesh.width: must be positive'],
  [{ type: 'uniform', cells: 2e6 }, 'mesh.cells: the limit is 1,000,000 cells.'],
])('refuses %j', (mesh, message) => {
  expect(refusal(() => meshFaces(mesh, [0, 1]))).toContain(message);
});
