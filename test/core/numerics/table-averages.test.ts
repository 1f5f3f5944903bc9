import { expect, test } from 'vitest';
import { evenlySpaced } from '../../../src/core/base/lists.ts';
import { tableAverages } from '../../../src/core/numerics/table-averages.ts';

test.each([2, 3, 4, 9])('%i points on a line are averaged as that line', (points) => {
  const x = evenlySpaced(0, 1, points - 1);
  const averages = tableAverages(
    'points',
    x,
    x.map((value) => 2 * value - 1),
    evenlySpaced(0, 1, 5),
  );
  expect([...averages]).toEqual([-0.8, -0.4, 0, 0.4, 0.8].map((mean) => expect.closeTo(mean, 12)));
});
