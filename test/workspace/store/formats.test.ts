import { chmodSync, copyFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { errorNorms, parseCase } from '../../../src/core/index.ts';
import { storedTrace } from '../../../src/workspace/results/traces.ts';
import { workspaceFolder } from '../../support/workspaces.ts';

const x = Array.from({ length: 129 }, (_, k) => k / 128);
const LONG_TABLE = [{ table: { x, u: x.map((value) => value * (1 - value)) } }];

const fixture = (name) => new URL(`../../fixtures/${name}.db`, import.meta.url);

async function expectOwnData({ store: { runs, datasets }, references }) {
  const [{ id, name }] = datasets.list(runs.caseOf(1).problem);
  const { errors } = await references.misfit(1, datasets.read(id));
  expect([name, errors.rho.l1]).toEqual(['probe.csv', expect.closeTo(0.1, 3)]);
  expect(runs.caseOf(9).problem.initial[0].table).toMatchObject({ x: [0, 0.5, 1], u: [0, 1, 0] });
}

function expectOwnMeshesAndLongTable({ runs, snapshots }) {
  expect([0, 1, 2, 3].map((k) => snapshots.read(10, k).faces.length - 1)).toEqual([8, 11, 11, 9]);
  expect(runs.caseOf(11).problem.initial).toEqual(LONG_TABLE);
}

function expectTraceAndGauge(store) {
  const { t, fields } = storedTrace(store, 12, 1);
  expect([t.length, t.at(-1), fields.p[0]]).toEqual([store.runs.record(12).steps + 1, 0.2, 0.1]);
  const [{ id }] = store.gauges.list(store.runs.caseOf(12));
  expect(store.gauges.read(id)).toMatchObject({
    x: 0.8,
    delay: 0.01,
    columns: { p: Float64Array.of(0.1, 0.3) },
  });
}

// Each fixture was written by its format, and is never written again: every version must open it.
test.each([
  [1, 'done,done,done,done,failed,cancelled,done,done'],
  [2, 'done,done,done,done,failed,cancelled,done,done,done'],
  [3, 'done,done,done,done,failed,cancelled,done,done,done,cancelled,done'],
  [4, 'done,done,done,done,failed,cancelled,done,done,done,cancelled,done,done'],
])('a database of format %i opens whole', async (format, statuses) => {
  const { path, using } = workspaceFolder();
  copyFileSync(fixture(`format-${format}`), path('old.db'));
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
    if (format >= 3) expectOwnMeshesAndLongTable(workspace.store);
    if (format >= 4) expectTraceAndGauge(workspace.store);

    workspace.resume(6);
    expect((await workspace.queue.ended(6)).status).toBe('done');
  });
});

test('the long tables of format 2 are stored once, and all that was known by them is still found', async () => {
  const { path, using } = workspaceFolder();
  copyFileSync(fixture('format-2-tables'), path('old.db'));
  await using('old.db', ({ store, studies }) => {
    const { runs, tables, datasets, settings, library } = store;
    const source = runs.caseOf(1);
    expect(source.problem.initial).toEqual(LONG_TABLE);
    const { study } = tables.definitionOf(1);
    for (const { problem } of [settings.all().draft, study.case])
      expect(problem.initial[0].table.u).toBe(source.problem.initial[0].table.u);
    expect(library.read('Listed').mesh.faces).toEqual(x);

    const problem = { ...source.problem, initial: LONG_TABLE };
    expect(runs.referencesFor(problem)).toEqual([2, 4]);
    expect(runs.finerRunOf(structuredClone(runs.caseOf(4)))).toBe(4);
    expect(studies.open(structuredClone(study))).toBe(1);
    // The second problem was never run.
    const names = (endTime) => datasets.list({ ...problem, endTime }).map(({ name }) => name);
    expect([0.1, 0.5].map(names)).toEqual([['early.csv'], ['late.csv']]);
  });
});

test('a finer run of release 0.1 is kept, but judges no new run', async () => {
  const { path, using } = workspaceFolder();
  copyFileSync(fixture('format-2-tables'), path('old.db'));
  await using('old.db', async (workspace) => {
    const source = workspace.store.runs.caseOf(1);
    const old = workspace.store.runs.referencesFor(source.problem);
    const [{ reference }] = await workspace.complete((await workspace.startRun(source)).ids);
    expect(old).toContain(workspace.detail(1).reference.id);
    expect(reference.kind).toBe('finer-run');
    expect(old).not.toContain(reference.id);
  });
});

test('a read-only archive of an older format is imported, and left as it is', async () => {
  const { path, using } = workspaceFolder();
  copyFileSync(fixture('format-1'), path('old.shockgrid'));
  chmodSync(path('old.shockgrid'), 0o444);
  const counts = await using('a.db', (workspace) => workspace.importFrom(path('old.shockgrid')));
  expect(counts.runs).toBe(7);
  expect(readFileSync(path('old.shockgrid')).equals(readFileSync(fixture('format-1')))).toBe(true);
  expect(statSync(path('old.shockgrid')).mode & 0o222).toBe(0);
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['no database', () => 'some notes of the user’s, which are no database'],
])('an archive that is %s is refused by its own name', async (_, damage) => {
  const { path, using } = workspaceFolder();
  writeFileSync(path('upload'), damage(readFileSync(fixture('format-2'))));
  await expect(
    using('a.db', (workspace) => workspace.importFrom(path('upload'), 'runs.shockgrid')),
  ).rejects.toThrow(/^runs.shockgrid is damaged or no archive/);
});
