import { copyFileSync, statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { evenlySpaced } from '../../../src/core/base/lists.ts';
import { parseCase } from '../../../src/core/index.ts';
import { parseStudy } from '../../../src/core/study/parse.ts';
import { MESHES, RAMP, storeRamp } from '../../support/moving-mesh.ts';
import { workspaceFolder } from '../../support/workspaces.ts';

/** The first column of a query's rows, read behind the store's back. */
function query(file, sql) {
  const db = new Database(file);
  try {
    return db.prepare(sql).reader ? db.prepare(sql).pluck().all() : db.exec(sql);
  } finally {
    db.close();
  }
}

const deleteLongAgo = (file, id) =>
  query(file, `UPDATE runs SET deleted_at = '2020-01-01T00:00:00.000Z' WHERE id = ${id}`);

function tabulated(rows, power = 1) {
  const x = [...evenlySpaced(0, 1, rows - 1)];
  const initial = [{ table: { x, u: x.map((value) => Math.sin(value) ** power) } }];
  return parseCase({ ...RAMP, problem: { ...RAMP.problem, initial } });
}

test.each([undefined, 'format-2.db'])(
  'the space of a deleted run is given back (starting from %s)',
  async (fixture) => {
    const { using, path } = workspaceFolder();
    const file = path('a.db');
    if (fixture) copyFileSync(new URL(`../../fixtures/${fixture}`, import.meta.url), file);
    const kept = await using('a.db', ({ store }) => storeRamp(store));
    const before = statSync(file).size;
    const meshes = [MESHES[1], evenlySpaced(0, 1, 100_000)];
    const source = tabulated(50_000);
    deleteLongAgo(file, await using('a.db', ({ store }) => storeRamp(store, { meshes, source })));
    expect(statSync(file).size).toBeGreaterThan(before + 2e6);

    await using('a.db', ({ store }) => {
      expect(statSync(file).size).toBeLessThan(before + 2e4);
      expect(MESHES.map((_, k) => store.snapshots.read(kept, k).faces)).toEqual(MESHES);
    });
  },
);

test('a table is stored once for its runs, studies and drafts, and goes with the last of them', async () => {
  const { using, path } = workspaceFolder();
  const source = tabulated(20_000);
  const storedLists = () => query(path('a.db'), 'SELECT length(numbers) FROM long_lists');
  await using('a.db', async (workspace) => {
    const { store, studies } = workspace;
    await workspace.complete((await workspace.startRun(source)).ids);
    await studies.complete(
      studies.open(parseStudy(source, [{ field: 'mesh.cells', values: [10, 20] }])),
    );
    store.settings.set('draft', tabulated(20_000, 2));
    expect(storedLists()).toHaveLength(3);
    store.settings.set('draft', structuredClone(source));
    expect(storedLists()).toEqual([160_000, 160_000]);
  });
  expect(statSync(path('a.db')).size).toBeLessThan(700_000);

  for (const id of [1, 2, 3]) deleteLongAgo(path('a.db'), id);
  await using('a.db', ({ store }) => {
    expect(store.settings.all().draft).toEqual(source);
    store.settings.set('draft', null);
    expect(store.tables.definitionOf(1).study.case).toEqual(source);
    store.tables.remove(1);
  });
  await using('a.db', () => expect(storedLists()).toEqual([]));
});

test('a run whose ending cannot be stored reads as interrupted in every program, and can be resumed', () => {
  const { using, path } = workspaceFolder();
  const statuses = ({ store }) => {
    const all = { search: '', sort: 'status', offset: 0, limit: 9 };
    const listed = (status) => store.history.page({ ...all, status }).total;
    return [store.runs.record(1).status, listed('interrupted'), listed('running')];
  };
  return using('a.db', async (workspace) => {
    await workspace.startRun('sod');
    query(
      path('a.db'),
      `CREATE TRIGGER full BEFORE UPDATE ON runs WHEN old.status = 'running'
       BEGIN SELECT raise(ABORT, 'no room'); END`,
    );
    await expect(workspace.queue.ended(1)).rejects.toThrow('no room');
    expect(workspace.detail(1).failure.message).toContain('no room');
    expect(statuses(workspace)).toEqual(['interrupted', 1, 0]);
    expect(await using('a.db', statuses)).toEqual(['interrupted', 1, 0]);

    query(path('a.db'), 'DROP TRIGGER full');
    workspace.resume(1);
    expect(await workspace.queue.ended(1)).toMatchObject({ status: 'done', time: 0.2 });
  });
});
