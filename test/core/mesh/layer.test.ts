import fc from 'fast-check';
import { expect, test } from 'vitest';
import { differences } from '../../../src/core/base/lists.ts';
import { uniformTwin } from '../../../src/core/case/parse.ts';
import { meshFaces, parseCase } from '../../../src/core/index.ts';
import { rescaledMesh } from '../../../src/core/mesh/rescale.ts';
import { withCells } from '../../../src/core/study/refine.ts';
import { refusal } from '../../support/runs.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 12));
const layer = (fields) => ({ type: 'layer', firstWidth: 1, ratio: 2, ...fields });
const widthsOf = (mesh, domain) => [...differences(meshFaces(mesh, domain))];

test.each([
  [{}, 15, [1, 2, 4, 8]],
  [{}, 8, [1, 2, 2.5, 2.5]],
  [{ maxWidth: 3 }, 12, [1, 2, 3, 3, 3]],
  [{ maxWidth: 3, at: 'right' }, 13, [2.5, 2.5, 2.5, 2.5, 2, 1]],
  [{ at: 'both' }, 14, [1, 2, 4, 4, 2, 1]],
  [{ at: '1 + 2' }, 10, [2, 1, 1, 2, 4]],
  [{ at: 7 }, 7, [4, 2, 1]],
  [{ ratio: 1, firstWidth: 0.1 }, 0.3, [0.1, 0.1, 0.1]],
  [{ ratio: 1 }, 1.5, [0.75, 0.75]],
])('the layer %j on a length of %d has the widths %j', (fields, length, widths) => {
  expect(widthsOf(layer(fields), [0, length])).toEqual(near(widths));
});

test('a layer has the fewest cells that keep its first width, its ratio and its largest width', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(-7, -2), between(1.01, 2), between(0.02, 1), (power, ratio, maxWidth) => {
      const firstWidth = 10 ** power;
      const asked = [];
      for (let sum = 0; sum < 1 - 1e-9; sum += asked.at(-1))
        asked.push(Math.min(firstWidth * ratio ** asked.length, maxWidth));
      const widths = widthsOf(layer({ firstWidth, ratio, maxWidth }), [0, 1]);
      expect(widths).toEqual(near(asked.map((width) => Math.min(width, widths.at(-1)))));
      expect(widths[0] / firstWidth).toBeCloseTo(1, 12);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a case counts the cells of its layer on its own domain', () => {
  const mesh = layer({ firstWidth: 1e-3, ratio: 1.1, maxWidth: 0.02 });
  for (const [problem, domain] of [
    ['sod', [0, 1]],
    ['shu-osher', [-5, 5]],
  ])
    expect(uniformTwin(parseCase({ problem, mesh })).mesh.cells).toBe(
      meshFaces(mesh, domain).length - 1,
    );
});

test('a layer stretches with its domain', () => {
  const mesh = layer({ maxWidth: 3, at: 4 });
  expect(widthsOf(rescaledMesh(mesh, [0, 20], [5, 7]), [5, 7])).toEqual(
    near(widthsOf(mesh, [0, 20]).map((width) => width / 10)),
  );
});

test.each(['left', 'both', 0.3])('a study refines a layer at %s in its own shape', (at) => {
  const { mesh } = parseCase({
    problem: 'sod',
    mesh: layer({ firstWidth: 2e-3, ratio: 1.1, maxWidth: 0.02, at }),
  });
  const given = widthsOf(mesh, [0, 1]);
  for (const cells of [40, 41, 4 * given.length]) {
    const widths = widthsOf(withCells(mesh, cells, [0, 1]), [0, 1]);
    expect(widths).toHaveLength(cells);
    for (const pick of [Math.min, Math.max])
      expect(
        Math.abs((pick(...widths) * cells) / (pick(...given) * given.length) - 1),
      ).toBeLessThan(0.1);
  }
});

test.each([
  [{ ratio: 0.9 }, 'mesh.ratio: must be 1 or more'],
  [{ firstWidth: 0.01, maxWidth: 0.001 }, 'mesh.maxWidth: must be at least the first width'],
  [{ at: 2 }, 'mesh.at: must lie in the domain [0, 1]'],
  [{ at: 'lft' }, 'mesh.at: "lft" is unknown; did you mean "left"?'],
  [{ firstWidth: 1e-12, ratio: 1 }, 'mesh.firstWidth: these widths take 1,000,000,000,000 cells'],
  [{ firstWidth: 0.4 }, 'mesh.firstWidth: order 5 needs at least 5 cells'],
  [{ cells: 100 }, 'mesh.cells: unknown key'],
])('the layer %j is refused', (fields, message) => {
  expect(refusal(() => parseCase({ problem: 'sod', mesh: layer(fields) }))).toContain(message);
});
