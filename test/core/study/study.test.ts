import { describe, expect, test } from 'vitest';
import { meshFaces } from '../../../src/core/index.ts';
import { withOrders } from '../../../src/core/study/error-table.ts';
import {
  checkSomeMemberIsValid,
  memberCase,
  membersOf,
  parseShard,
  shardOf,
} from '../../../src/core/study/members.ts';
import { parseStudy } from '../../../src/core/study/parse.ts';
import { parseVariation } from '../../../src/core/study/spec.ts';
import { tableText } from '../../../src/core/study/table-text.ts';
import { finished, refusal } from '../../support/runs.ts';

const studyOf = (source, ...varied) => parseStudy(source, varied.map(parseVariation));
const casesOf = (study) => membersOf(study).map((member) => memberCase(study, member));

test.each([
  { type: 'uniform', cells: 20 },
  { type: 'random', cells: 20 },
  { type: 'geometric', cells: 20, ratio: 1.1, focus: 0.2 },
  {
    type: 'graded',
    cells: 20,
    sections: [
      [1, 1, 3],
      [1, 1, 0.5],
    ],
  },
  { type: 'tanh', cells: 20, firstWidth: 0.05, lastWidth: 0.15 },
  {
    type: 'curve',
    cells: 20,
    points: [
      [-1, 1],
      [0, 0.4],
      [1, 1],
    ],
  },
  { type: 'formula', cells: 20, width: '2 + x' },
  { type: 'faces', faces: [-1, -0.7, -0.2, 0, 0.5, 1] },
])('a $type mesh is refined everywhere, so that the design order shows', (mesh) => {
  const study = studyOf(
    { problem: 'advection-sine', mesh, time: { integrator: 'rk4' }, snapshots: 1 },
    'mesh.cells=60,100',
  );
  const rows = casesOf(study).map((source) => {
    const { errors, faces } = finished(source);
    return { values: {}, cells: faces.length - 1, errors };
  });
  expect(rows.map(({ cells }) => cells)).toEqual([60, 100]);
  expect(Math.abs(withOrders([], rows)[1].orders.u.l1 - 5)).toBeLessThan(0.35);
});

test('the random mesh carries its seeds on from level to level, in each series alike', () => {
  const cases = casesOf(studyOf('advection-sine', 'mesh.cells=10,20', 'scheme.order=3,5'));
  const shifts = (mesh) =>
    Array.from(meshFaces(mesh, [0, mesh.cells]), (x, j) => x - j).slice(1, -1);
  const unbroken = shifts({ type: 'random', cells: 29 });
  [...shifts(cases[0].mesh), ...shifts(cases[1].mesh)].forEach((shift, j) =>
    expect(shift).toBeCloseTo(unbroken[j], 12),
  );
  expect(cases.map(({ scheme, mesh }) => [scheme.order, mesh.cells])).toEqual([
    [3, 10],
    [3, 20],
    [5, 10],
    [5, 20],
  ]);
  expect(cases[3].mesh).toEqual(cases[1].mesh);
});

test('a sweep varies any field, and a list may hold formulas and lists', () => {
  expect(parseVariation('f=max(x,1), [0,1], "a,b", 2e3').values).toEqual([
    'max(x,1)',
    [0, 1],
    'a,b',
    2000,
  ]);
  const [sod, dam] = casesOf(studyOf('sod', 'problem=sod,dam-break'));
  expect([sod.scheme.flux, dam.scheme.flux]).toEqual(['hllc', 'hll']);
});

test('a study that cannot run is refused with the cause', () => {
  const refused = (...varied) => refusal(() => checkSomeMemberIsValid(studyOf('sod', ...varied)));
  const many = Array.from({ length: 101 }, (_, k) => k + 10).join();
  expect(refused('mesh.cels=10,20')).toMatch(/did you mean "cells"/);
  expect(refused('mesh.cells=10,10')).toMatch(/same value twice/);
  expect(refused('mesh.cells=10', 'mesh.cells=20')).toMatch(/varied twice/);
  expect(refused('mesh.cells=10,,20')).toMatch(/empty/);
  expect(refused(`mesh.cells=${many}`, `snapshots=${many}`)).toMatch(/limited to 10,000 runs/);
  for (const text of ['0/4', '5/4', 'half'])
    expect(refusal(() => parseShard(text))).toMatch(/k from 1 to n/);
});

test('shards share out every member once, and the finest ones evenly', () => {
  const study = studyOf('sod', 'mesh.cells=10,20,40', 'scheme.order=3,5,7');
  const shards = [1, 2, 3].map((index) => shardOf(study, { index, count: 3 }));
  expect(
    shards
      .flat()
      .map(({ position }) => position)
      .sort(),
  ).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
  for (const shard of shards)
    expect(shard.filter(({ values }) => values['mesh.cells'] === 40)).toHaveLength(1);
});

describe('an error table', () => {
  const row = (setting, cells, l1) => ({
    values: { setting },
    cells,
    status: l1 ? 'done' : 'failed',
    errors: l1 && { u: { l1 } },
  });

  test('has orders for any refinement, within each series and across a failed row', () => {
    const rows = withOrders(
      ['setting'],
      [
        row('a', 10, 1),
        row('a', 15, undefined),
        row('a', 30, 1 / 27),
        row('b', 40, 1),
        row('b', 20, 4),
      ],
    );
    expect(rows.map(({ orders }) => orders?.u.l1)).toEqual([
      undefined,
      undefined,
      expect.closeTo(3, 12),
      undefined,
      expect.closeTo(2, 12),
    ]);
  });

  test('keeps a user’s text as text in every format', () => {
    const table = {
      kind: 'study',
      name: '50% of \\input{x} & <b>',
      seriesFields: ['setting'],
      rows: [row('=1+a_b|c', 10, 0.00125)],
    };
    expect(tableText(table, 'csv')).toBe("setting,cells,u_l1\n'=1+a_b|c,10,0.00125\n");
    expect(tableText(table, 'md')).toContain('| =1+a\\_b\\|c | 10 | 1.250e-3 |');
    expect(tableText(table, 'md')).toContain('\\<b\\>');
    expect(tableText(table, 'tex')).toContain(
      '\\caption{50\\% of \\textbackslash{}input\\{x\\} \\& \\textless{}b\\textgreater{}}',
    );
    expect(tableText(table, 'tex')).toContain(
      '=1+a\\_b\\textbar{}c & $10$ & $1.250 \\times 10^{-3}$ \\\\',
    );
  });
});

test('no varied field is lost under another: one spelt twice is refused, and a section comes first', () => {
  const vary = (...pairs) => pairs.map(([field, ...values]) => ({ field, values }));
  expect(() =>
    parseStudy('sod', vary(['problem.initial[0].p', 2, 4], ['problem.initial.0.p', 3, 5])),
  ).toThrow('is varied twice');
  const study = parseStudy('sod', vary(['problem.endTime', 0.01], ['problem', 'lax']));
  const { problem } = memberCase(study, membersOf(study)[0]);
  expect([problem.endTime, problem.initial[0].rho]).toEqual([0.01, 0.445]);
});
