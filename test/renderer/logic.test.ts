import { expect, test } from 'vitest';
import { duration } from '../../src/core/base/words.ts';
import { parseCase, uniformTwin } from '../../src/core/case/parse.ts';
import { axis, logTicks, rangeAround } from '../../src/core/figure/axes.ts';
import { valueAt } from '../../src/renderer/charts/value-at.ts';
import { conclusion } from '../../src/renderer/compare/conclusion.ts';
import { whatDiffers } from '../../src/renderer/compare/what-differs.ts';
import { advanced, redone, undone } from '../../src/renderer/design/undo-stack.ts';
import { newestOnly } from '../../src/renderer/state/newest-only.ts';

test('changes of one cause are undone together, and a new change ends the redoing', () => {
  let timeline = { past: [], present: 'a', future: [] };
  for (const [next, cause] of [['b', 1], ['c', 1], ['d'], ['e']])
    timeline = advanced(timeline, next, cause);
  expect(timeline.past).toEqual(['a', 'c', 'd']);
  expect(redone(undone(undone(timeline))).present).toBe('d');
  expect(advanced(undone(timeline), 'f')).toMatchObject({ past: ['a', 'c', 'd'], future: [] });
});

test('of the requests that pile up, only the newest is made', async () => {
  const made = [];
  const request = newestOnly(async (argument) => void made.push(argument));
  [1, 2, 3].forEach(request);
  await expect.poll(() => made).toEqual([1, 3]);
});

test('axes map both ways, and have round ticks and room for a constant', () => {
  const y = axis([1e-4, 1], 200, 0, true);
  expect(y.pixel(1e-2)).toBeCloseTo(100);
  expect(y.value(50)).toBeCloseTo(0.1);
  expect(logTicks([0.015, 0.3], 6)).toEqual([0.02, 0.05, 0.1, 0.2]);
  expect(logTicks([1e-7, 2], 4)).toEqual([1e-6, 1e-4, 1e-2, 1]);
  expect(rangeAround([2, 2, NaN])).toEqual([1, 3]);
});

test('a comparison ranks only finished, measured runs of one problem', () => {
  const run = (id, l1, more) => ({
    id,
    meshType: 'uniform',
    status: 'done',
    fullSteps: 10,
    meanCells: 200,
    case: parseCase('sod'),
    errors: { rho: { l1 } },
    ...more,
  });
  const against = (more) => conclusion([run(1, 0.1), run(2, 0.5, more)], 'rho');
  expect(against()).toMatch(/^Uniform #1 is more accurate: its error is 5 times lower/);
  expect(against({ levels: 3, meanCells: 50.4, steps: 99 })).toMatch(
    /Adaptive #2 \(50 cells on average\), for 4 times the work/,
  );
  expect(against({ status: 'running' })).toBe('Running…');
  expect(against({ status: 'failed' })).toMatch(/^Only Uniform #1 finished/);
  expect(against({ case: parseCase('lax') })).toMatch(/different problems/);
  expect(against({ errors: undefined })).toMatch(/need a finer run/);
});

test('the value under the cursor is a cell’s, a curve’s, or a near point’s', () => {
  const line = { x: [1, 2.5], y: [10, 40] };
  expect(valueAt({ ...line, faces: Float64Array.of(0, 2, 3) }, 1.9, 0.1)).toBe(10);
  expect(valueAt(line, 2, 0.1)).toBe(30);
  expect([2, 2.45, 9].map((x) => valueAt({ ...line, isScatter: true }, x, 0.1))).toEqual([
    undefined,
    40,
    undefined,
  ]);
});

test('what differs is put in few words', () => {
  const drawn = parseCase({
    problem: 'sod',
    mesh: {
      type: 'curve',
      cells: 9,
      points: [
        [0, 1],
        [1, 2],
      ],
    },
  });
  const other = { ...uniformTwin(drawn), time: { ...drawn.time, cfl: 0.2 } };
  expect(whatDiffers([{ case: drawn }, { case: other }])).toEqual([
    'curve mesh · cfl 0.5 · 2 points',
    'uniform mesh · cfl 0.2',
  ]);
});

test('durations', () => {
  expect([0.0123, 0.999, 150, 9000].map(duration)).toEqual(['12 ms', '1 s', '2.5 min', '2.5 h']);
});
