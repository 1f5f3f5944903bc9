import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { differences } from '../../../src/core/base/lists.ts';
import { meshFaces } from '../../../src/core/mesh/build.ts';
import { curveThrough, meshOfType } from '../../../src/core/mesh/convert.ts';
import {
  withPointAdded,
  withPointMoved,
  withPointRemoved,
} from '../../../src/core/mesh/edit-curve.ts';
import {
  brushed,
  mirrored,
  symmetric,
  withFaceInserted,
  withFaceMoved,
  withFaceRemoved,
} from '../../../src/core/mesh/edit-faces.ts';
import { smoothed } from '../../../src/core/mesh/limit-growth.ts';
import { meshQuality } from '../../../src/core/mesh/quality.ts';
import { rescaledMesh } from '../../../src/core/mesh/rescale.ts';
import { meshSchema } from '../../../src/core/mesh/spec.ts';

const DOMAIN = [-2, 5];
const TYPES = meshSchema.options.map(({ shape }) => shape.type.value);
const check = (...property) => fc.assert(fc.property(...property), { seed: 7, numRuns: 60 });
const between = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);
const uniform = (cells) => meshFaces({ type: 'uniform', cells }, DOMAIN);

/** Neighbouring widths differ by up to 400 times. */
const roughMesh = fc.array(between(-3, 3), { minLength: 5, maxLength: 60 }).map((logs) => {
  const running = [0];
  for (const log of logs) running.push(running.at(-1) + Math.exp(log));
  return Float64Array.from(running, (sum) => -2 + 7 * (sum / running.at(-1)));
});

function expectValid(faces, cells) {
  expect([faces[0], faces.at(-1), faces.length - 1]).toEqual([...DOMAIN, cells]);
  expect(Math.min(...differences(faces))).toBeGreaterThan(0);
}

function expectClose(faces, expected, tolerance = 1e-12) {
  expect(faces).toHaveLength(expected.length);
  expect(Math.max(...faces.map((x, k) => Math.abs(x - expected[k])))).toBeLessThan(tolerance);
}

describe('faces', () => {
  test('stay valid wherever one is dragged, inserted or removed', () =>
    check(roughMesh, fc.nat(61), between(-20, 20), (faces, index, x) => {
      const [cells, face] = [faces.length - 1, index % faces.length];
      expectValid(withFaceMoved(faces, face, x), cells);
      expectValid(withFaceInserted(faces, x), cells + 1);
      expectValid(withFaceInserted(faces, faces[face]), cells + 1);
      expectValid(withFaceRemoved(faces, face), face % cells === 0 ? cells : cells - 1);
    }));

  test('go exactly where they are put, if there is room', () => {
    expect([...withFaceMoved(uniform(7), 2, 0.3)]).toEqual([-2, -1, 0.3, 1, 2, 3, 4, 5]);
    expect([...withFaceInserted(uniform(7), 4.5)].slice(-3)).toEqual([4, 4.5, 5]);
  });

  test('stay valid under any brush', () =>
    check(
      roughMesh,
      between(-2, 5),
      between(1e-6, 10),
      between(0.1, 10),
      (faces, centre, radius, factor) =>
        expectValid(brushed(faces, { centre, radius, factor }), faces.length - 1),
    ));

  test.each([0.5, 2])(
    'a brush of factor %d changes the widths by that, against those far away',
    (factor) => {
      const faces = brushed(uniform(700), { centre: 1, radius: 1, factor });
      const widths = differences(faces);
      expect(widths[faces.findIndex((x) => x > 1)] / widths[0]).toBeCloseTo(factor, 2);
    },
  );

  test('smoothing meets its ratio, also across a periodic end', () =>
    check(roughMesh, between(1, 2), fc.boolean(), (faces, ratio, periodic) => {
      const result = smoothed(faces, ratio, periodic);
      expectValid(result, faces.length - 1);
      expect(meshQuality(result, periodic).worstRatio).toBeLessThan(ratio * (1 + 1e-7));
    }));

  test('smoothing leaves a fine region in its place', () => {
    const faces = meshFaces({ type: 'geometric', cells: 80, ratio: 1.2, focus: 3 }, DOMAIN);
    const { smallestAt, smallestWidth } = meshQuality(smoothed(faces, 1.1, false));
    expect(smallestAt).toBeCloseTo(3, 1);
    expect(smallestWidth).toBeLessThan(7 / 80 / 5);
  });

  test('mirroring reverses the widths, and a symmetric mesh is its own mirror image', () =>
    check(roughMesh, (faces) => {
      expectClose(differences(mirrored(faces)), differences(faces).reverse());
      const even = symmetric(faces);
      expectValid(even, faces.length - 1);
      expectClose(mirrored(even), even);
    }));

  test('a symmetric mesh takes after its left half', () => {
    const widths = differences(
      symmetric(meshFaces({ type: 'geometric', cells: 40, ratio: 1.1 }, DOMAIN)),
    );
    expect(widths[39]).toBeLessThan(widths[20] / 5);
  });
});

describe('curves', () => {
  const edit = fc.tuple(
    fc.constantFrom('move', 'add', 'remove'),
    fc.nat(20),
    fc.oneof(between(-9, 9), fc.constantFrom(-2, 1, 5)),
    fc.oneof(between(-1, 30), fc.constantFrom(0, 1e300)),
  );

  test('give a valid mesh after any edits', () =>
    check(fc.array(edit, { maxLength: 12 }), (edits) => {
      let points = [
        [-2, 1],
        [1, 1],
        [5, 1],
      ];
      for (const [kind, number, x, width] of edits) {
        const index = number % points.length;
        if (kind === 'move') points = withPointMoved(points, index, [x, width], DOMAIN);
        else if (kind === 'add') points = withPointAdded(points, [x, width], DOMAIN);
        else points = withPointRemoved(points, index);
      }
      expectValid(meshFaces({ type: 'curve', cells: 50, points }, DOMAIN), 50);
    }));

  test.each([
    { type: 'geometric', cells: 198, ratio: 1.1, focus: 1 },
    { type: 'tanh', cells: 5000, firstWidth: 1e-5, lastWidth: 1e-3 },
    { type: 'formula', cells: 300, width: '1.2 + sin(2*x)' },
  ])('follow a $type mesh to a tenth of each width', (mesh) => {
    const faces = meshFaces(mesh, DOMAIN);
    const again = meshFaces(curveThrough(faces), DOMAIN);
    expectClose(differences(again).map(Math.log), differences(faces).map(Math.log), 0.1);
  });
});

describe.each(TYPES)('a %s mesh', (type) => {
  test('can be made from any mesh', () =>
    fc.assert(
      fc.property(roughMesh, (faces) =>
        expectValid(meshFaces(meshOfType(type, faces), DOMAIN), faces.length - 1),
      ),
      { seed: 7, numRuns: 10 },
    ));

  test('keeps its shape on another domain', () => {
    const mesh = meshOfType(type, meshFaces({ type: 'geometric', cells: 30, ratio: 1.1 }, DOMAIN));
    const moved = meshFaces(rescaledMesh(mesh, DOMAIN, [-100, -30]), [-100, -30]);
    expectClose(
      moved,
      meshFaces(mesh, DOMAIN).map((x) => -100 + 10 * (x + 2)),
      1e-8,
    );
  });
});

test('a width formula moves with implicit products, and exp keeps its x', () => {
  const mesh = { type: 'formula', cells: 20, width: '1 + 2x + exp(x) + max(x, pi x)' };
  expectClose(
    meshFaces(rescaledMesh(mesh, [0, 1], [1, 3]), [1, 3]),
    meshFaces(mesh, [0, 1]).map((x) => 1 + 2 * x),
    1e-8,
  );
});
