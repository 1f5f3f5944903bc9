import { expect, test } from 'vitest';
import { range } from '../../src/core/base/lists.ts';
import { compacted, expanded } from '../../src/worker/compact.ts';

test('long lists of numbers travel as arrays of doubles, and all arrives as it was', () => {
  const x = range(2000).map((k) => k / 7);
  const value = { pieces: [{ x, until: undefined, v: 0 }], faces: [...x, 'pi'], domain: [0, 1] };
  const sent = structuredClone(compacted(value).compact);
  expect(sent.data.pieces[0].x).toBeInstanceOf(Float64Array);
  expect(expanded(sent)).toStrictEqual(value);

  const again = (list) => expanded(compacted({ list }).compact).list;
  expect(again(x)).toBe(again(x));
  for (const other of [x.with(1999, 0), x, [...x, 1]]) expect(again(other)).toEqual(other);
});
