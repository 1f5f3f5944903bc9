import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parseCase, solve } from '../../../src/core/index.ts';
import { backupOf, openDatabase } from '../../../src/workspace/store/database.ts';
import { MIGRATIONS } from '../../../src/workspace/store/migrations.ts';
import { Store } from '../../../src/workspace/store/store.ts';
import { refusal } from '../../support/runs.ts';
import { workspaceFolder } from '../../support/workspaces.ts';

const sourceUrl = (path) => new URL(`../../../src/workspace/store/${path}`, import.meta.url).href;
const finish = async (workspace, input) =>
  workspace.queue.ended((await workspace.startRun(input)).ids[0]);

async function withOneRun() {
  const folder = workspaceFolder();
  await folder.using('a.db', (workspace) => finish(workspace, 'sod'));
  return { ...folder, file: folder.path('a.db') };
}

async function expectFirstRunWhole({ using }, name = 'a.db') {
  await using(name, async (workspace) => {
    expect(workspace.detail(1).snapshotTimes).toHaveLength(51);
    expect((await workspace.frame(1)).fields).toEqual(solve('sod').fields);
  });
}

/** Runs a module in a process of its own, and kills that as soon as it prints. */
async function killedAtItsWord(source) {
  const child = spawn(process.execPath, ['--input-type=module', '--eval', source], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  child.stdout.once('data', () => child.kill('SIGKILL'));
  expect((await once(child, 'exit'))[1]).toBe('SIGKILL');
}

const HANG = `writeSync(1, 'now'); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`;

test('a kill in the middle of a save loses that save alone', async () => {
  const folder = await withOneRun();
  await killedAtItsWord(`
    import { writeSync } from 'node:fs';
    import { Store } from '${sourceUrl('store.ts')}';
    const store = new Store(${JSON.stringify(folder.file)});
    store.atomically(() => {
      // More than SQLite's cache holds, so that part of it reaches the disk.
      for (let k = 0; k < 6000; k++) store.snapshots.append(1, store.snapshots.read(1, 0));
      ${HANG}
    });`);
  expect(statSync(`${folder.file}-wal`).size).toBeGreaterThan(1e6);
  await expectFirstRunWhole(folder);
});

test('a kill in the middle of a migration leaves the old version, and a finished one keeps a backup', async () => {
  const folder = await withOneRun();
  const step = 'DELETE FROM snapshots; CREATE TABLE later (x);';
  await killedAtItsWord(`
    import { writeSync } from 'node:fs';
    import { openDatabase } from '${sourceUrl('database.ts')}';
    import { MIGRATIONS } from '${sourceUrl('migrations.ts')}';
    const { prototype } = openDatabase(${JSON.stringify(folder.path('other.db'))}).constructor;
    const { exec } = prototype;
    prototype.exec = function (sql) { exec.call(this, sql); ${HANG} };
    openDatabase(${JSON.stringify(folder.file)}, [...MIGRATIONS, '${step}']);`);
  await expectFirstRunWhole(folder);

  openDatabase(folder.file, [...MIGRATIONS, step]).close();
  await expectFirstRunWhole(folder, backupOf('a.db', MIGRATIONS.length));
});

test('a worker that dies fails its own run alone, which can be resumed', async () => {
  const { using } = workspaceFolder();
  const workerFile = fileURLToPath(new URL('../../support/dying-worker.ts', import.meta.url));
  const inputs = ['sod', { ...parseCase('sod'), name: 'doomed' }, 'lax'];
  const runs = await using(
    'a.db',
    (workspace) => Promise.all(inputs.map((input) => finish(workspace, input))),
    { workerFile, concurrency: 2 },
  );
  expect(runs.map(({ status }) => status)).toEqual(['done', 'failed', 'done']);
  await using('a.db', async (workspace) => {
    workspace.resume(runs[1].id);
    const { status, errors, failure } = await workspace.queue.ended(runs[1].id);
    expect({ status, errors, failure }).toEqual({ status: 'done', errors: runs[0].errors });
    expect(refusal(() => workspace.resume(runs[1].id))).toMatch(/is finished/);
  });
});

test('a live run is not taken for an interrupted one, and its lock goes with its owner', async () => {
  const { using, path } = workspaceFolder();
  await using('a.db', async (workspace) => {
    await workspace.startRun({ problem: 'titarev-toro', mesh: { type: 'uniform', cells: 8000 } });
    await using('a.db', (other) =>
      expect(refusal(() => other.resume(1))).toMatch(/still under way/),
    );
  });
  await using('a.db', ({ store }) => expect(store.runs.record(1).status).toBe('interrupted'));
  expect(readdirSync(path(''))).toEqual(['a.db']);
});

test('a damaged database is named as such, and left as it is', async () => {
  const { file } = await withOneRun();
  const whole = readFileSync(file);
  for (const damaged of [
    whole.subarray(0, whole.length / 2),
    Buffer.from(whole).fill(7, 100_000, 140_000),
    Buffer.from(whole).fill(7, 0, 50),
  ]) {
    writeFileSync(file, damaged);
    expect(refusal(() => new Store(file))).toMatch(/is damaged/);
    expect(readFileSync(file).equals(damaged)).toBe(true);
  }
});

test('a read-only database can be read, and says why it cannot be written', async () => {
  const folder = await withOneRun();
  // The header's "write version" makes SQLite treat the file as read-only, even for root.
  writeFileSync(folder.file, readFileSync(folder.file).fill(3, 18, 19));
  await expectFirstRunWhole(folder);
  await expect(folder.using('a.db', (workspace) => workspace.startRun('lax'))).rejects.toThrow(
    /a\.db is read-only/,
  );
});
