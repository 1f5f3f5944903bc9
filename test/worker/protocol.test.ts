import { expect, test } from 'vitest';
import { kilobytesOf, withAllFaces, withoutRepeatedFaces } from '../../src/worker/protocol.ts';

test('faces travel only when they have changed, and arrive shared', () => {
  const [coarse, fine] = [129, 257].map((length) => new Float64Array(length));
  const [start, ...later] = [coarse, coarse, fine, fine, coarse].map((faces, steps) => ({
    counters: { steps },
    faces,
    state: [faces.slice(1)],
  }));
  const sent = later.map(withoutRepeatedFaces(start)).map((one) => structuredClone(one));
  expect(sent.map(({ faces }) => faces?.length)).toEqual([undefined, 257, undefined, 129]);
  expect(kilobytesOf(sent)).toBe(10);

  const arrived = sent.map(withAllFaces(start));
  expect(arrived).toEqual(later);
  expect(arrived[0].faces).toBe(coarse);
  expect(arrived[2].faces).toBe(arrived[1].faces);
});
