import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { exactTrace } from '../../../src/core/exact/trace.ts';
import { exactTitle } from '../../../src/core/figure/traces.ts';
import { parseCase } from '../../../src/core/index.ts';
import { createModel } from '../../../src/core/problem/model.ts';
import { WALLS } from '../../support/runs.ts';

const modelOf = (name, more) => createModel({ ...parseCase(name).problem, ...more });

// A trace gives up when it takes long, so the clock stands still here.
let clock;
beforeAll(() => void (clock = vi.spyOn(performance, 'now').mockReturnValue(0)));
afterAll(() => clock.mockRestore());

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

test.each(['advection-sine', 'burgers-sine', 'delta'])(
  'each time of a trace of %s reads the data at a few places, and not at a whole mesh’s thousands',
  (name) => {
    const model = modelOf(name);
    const { at } = model.initial;
    let readings = 0;
    model.initial = { ...model.initial, at: (x) => (readings++, at(x)) };
    const { t } = exactTrace(model, 0.3, [0, model.endTime]);
    expect(readings / t.length).toBeLessThan(500);
  },
);

test('Burgers’ wave keeps u = u₀(x − u·t), also when it has drifted round many times', () => {
  const initial = (x) => 30 + 0.1 * Math.sin(Math.PI * x);
  const model = modelOf('burgers-sine', { initial: [{ u: '30 + 0.1*sin(pi*x)' }], endTime: 1 });
  const { t, fields } = exactTrace(model, 0.3, [0, 1]);
  expect(t.at(-1)).toBe(1);
  t.forEach((time, j) => expect(fields.u[j]).toBeCloseTo(initial(0.3 - fields.u[j] * time), 7));
});

test('a stretch in which nothing changes is drawn by its two ends', () => {
  const { t } = exactTrace(modelOf('sod'), 0.05, [0, 0.2]);
  expect([...t]).toEqual([0, 0.2]);
});

test('a point blast’s trace begins once the blast is one, and is not joined to the initial state', () => {
  const model = modelOf('sedov');
  const range = [0, model.endTime];
  const { t, fields } = exactTrace(model, 0.02, range);
  expect(t[0]).toBeGreaterThan(0);
  // Behind the shock, p falls as t^(−6/5) from the first time on.
  expect(fields.p[0] / fields.p.at(-1)).toBeCloseTo((t[0] / t.at(-1)) ** -1.2, 0);
  expect(exactTitle([{ x: t }], range, [])).toMatch(/^Exact, from t = 0\.0\d+$/);
});

test.each([0.5, 0, 1])('at x = %d, two rarefactions never raise the pressure', (x) => {
  const initial = [
    { until: 0.5, rho: 1, v: -2, p: 0.4 },
    { rho: 1, v: 2, p: 0.4 },
  ];
  const { p } = exactTrace(modelOf('sod', { initial }), x, [0, 0.1]).fields;
  expect(Math.max(...p)).toBeCloseTo(0.4, 12);
});

const passing = (u, endTime) =>
  exactTrace(modelOf('advection-sine', { domain: [0, 1], initial: [{ u }], endTime }), 0.3, [
    0,
    endTime,
  ]);
const risesAboveHalf = (u) => u.filter((value, j) => value > 0.5 && u[j - 1] <= 0.5).length;

test.each([20, 32, 100, 256])('a sine that passes %i times is drawn as often', (periods) => {
  const {
    t,
    fields: { u },
  } = passing('sin(2*pi*x)', periods);
  expect(risesAboveHalf(u)).toBe(periods);
  const errors = u
    .slice(1)
    .map((value, j) =>
      Math.abs((u[j] + value) / 2 - Math.sin(2 * Math.PI * (0.3 - (t[j] + t[j + 1]) / 2))),
    );
  expect(Math.max(...errors)).toBeLessThan(0.05);
});

test.each([
  ['(x > 0.45)*(x < 0.46)', 20],
  ['exp(-((x - 0.5)/0.01)^2)', 50],
])('every passage of the narrow pulse %s is drawn', (u, passages) => {
  expect(risesAboveHalf(passing(u, passages).fields.u)).toBe(passages);
});

test('a signal that is too fast to follow is left out, and not drawn wrongly', () => {
  expect(passing('sin(2*pi*x)', 1e5)).toBeUndefined();
});

test('a pulse of one cell is drawn at every passage, wherever the probe stands', () => {
  const initial = [{ u: '(x > 0.4)*(x < 0.41)' }];
  const model = modelOf('advection-sine', { domain: [0, 1], initial, endTime: 20 });
  // A run on 100 cells takes 4,000 steps.
  for (const x of [0.02, 0.05, 0.77])
    expect(risesAboveHalf(exactTrace(model, x, [0, 20], 4000).fields.u), `${x}`).toBe(20);
});
