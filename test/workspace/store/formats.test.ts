import { copyFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { errorNorms, parseCase } from '../../../src/core/index.ts';
import { workspaceFolder } from '../../support/workspaces.ts';

async function expectOwnData({ store: { runs, datasets }, references }) {
  const [{ id, name }] = datasets.list(runs.caseOf(1).problem);
  const { errors } = await references.misfit(1, datasets.read(id));
  expect([name, errors.rho.l1]).toEqual(['probe.csv', expect.closeTo(0.1, 3)]);
  expect(runs.caseOf(9).problem.initial[0].table).toMatchObject({ x: [0, 0.5, 1], u: [0, 1, 0] });
}

// Each fixture was written by its format, and is never written again: every version must open it.
test.each([
  [1, 'done,done,done,done,failed,cancelled,done,done'],
  [2, 'done,done,done,done,failed,cancelled,done,done,done'],
])('a database of format %i opens whole', async (format, statuses) => {
  const { path, using } = workspaceFolder();
  copyFileSync(new URL(`../../fixtures/format-${format}.db`, import.meta.url), path('old.db'));
  await using('old.db', async (workspace) => {
    const { runs, tables, library, settings } = workspace.store;
    const all = runs.list({ withReferences: true }).reverse();
    expect(all.map(({ status }) => status).join()).toBe(statuses);
    for (const { id } of all) expect(parseCase(runs.caseOf(id))).toMatchObject(runs.caseOf(id));

    const sod = workspace.detail(1);
    expect(sod).toMatchObject({
      name: 'Sod’s <tube>',
      notes: 'ξ = 0.1',
      starred: true,
      snapshotTimes: [0, 0.1, 0.2],
    });
    const [{ faces, fields }, exact] = [
      await workspace.frame(1),
      await workspace.references.stateFor(1, 0.2),
    ];
    expect(errorNorms(faces, fields.rho, exact.fields.rho).l1).toBeCloseTo(0.018747625959, 11);
    expect(sod.errors.rho.l1).toBeCloseTo(0.018747625959, 11);
    expect(runs.record(3)).toMatchObject({
      comparedWith: 2,
      reference: { kind: 'finer-run', id: 4, cells: 160 },
    });
    expect(runs.record(5).failure.message).toMatch(/broke down/);

    expect(tables.read(1).rows[1].orders.u.l1).toBeCloseTo(4.0391, 4);
    expect(tables.read(2).rows.map(({ h }) => h)).toEqual([0.2, 0.1, 0.05]);
    expect(library.read('Waist').mesh.points).toEqual([
      [0, 1],
      [0.5, 0.2],
      [1, 1],
    ]);
    expect(settings.all().theme).toBe('dark');

    if (format >= 2) await expectOwnData(workspace);

    workspace.resume(6);
    expect((await workspace.queue.ended(6)).status).toBe('done');
  });
});
