import { expect, test } from 'vitest';
import { exactTrace } from '../../../src/core/exact/trace.ts';
import { parseCase } from '../../../src/core/index.ts';
import { createModel } from '../../../src/core/problem/model.ts';
import { WALLS } from '../../support/runs.ts';

const modelOf = (name, more) => createModel({ ...parseCase(name).problem, ...more });

test('Sod’s shock passes at its speed, and is drawn sharp', () => {
  const { t, fields } = exactTrace(modelOf('sod'), 0.8, [0, 0.2]);
  const after = fields.p.findIndex((p) => p > 0.2);
  for (const j of [after - 1, after]) expect(t[j]).toBeCloseTo(0.3 / 1.75216, 4);
  expect(fields.p.at(-1)).toBeCloseTo(0.30313, 5);
});

test('a wave is known at the end of the domain too', () => {
  const { t, fields } = exactTrace(modelOf('advection-sine'), 1, [0, 1]);
  t.forEach((time, j) =>
    expect(fields.u[j]).toBeCloseTo(0.25 + 0.5 * Math.sin(Math.PI * (1 - time)), 5),
  );
});

test('it ends where a wall reflects the shock, and is absent where none is known', () => {
  const { t } = exactTrace(modelOf('sod', { boundary: WALLS, endTime: 0.5 }), 0.9, [0, 0.5]);
  expect(t.at(-1)).toBeCloseTo(0.5 / 1.75216, 3);
  expect(exactTrace(modelOf('shu-osher'), 0, [0, 1])).toBeUndefined();
});
