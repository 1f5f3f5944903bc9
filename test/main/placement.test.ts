import { expect, test } from 'vitest';
import { placementFor } from '../../src/main/placement.ts';

const screenOf = (width, height) => () => ({ x: 0, y: 30, width, height });
const at = (x, width = 1200) => ({ bounds: { x, y: 50, width, height: 700 }, maximized: true });

test('the window opens where it was, unless that screen is gone', () => {
  const screen = screenOf(1920, 1050);
  expect(placementFor(at(100), screen)).toMatchObject(at(100));
  for (const stored of [undefined, 'junk', at(2000)])
    expect(placementFor(stored, screen)).toEqual({
      bounds: { width: 1360, height: 860 },
      minWidth: 1024,
      minHeight: 640,
      maximized: false,
    });
});

test('it is never larger than a small screen, on which it is centred', () => {
  expect(placementFor(undefined, screenOf(1366, 728)).bounds).toEqual({ width: 1360, height: 728 });
  expect(placementFor(at(100, 2400), screenOf(1000, 600))).toMatchObject({
    bounds: { width: 1000, height: 600 },
    minWidth: 1000,
    minHeight: 600,
  });
});
