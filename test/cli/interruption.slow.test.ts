import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { solve } from '../../src/core/index.ts';
import { Store } from '../../src/workspace/store/store.ts';
import { openTerminal } from '../support/terminal.ts';

const LONG = { problem: 'blast-waves', mesh: { type: 'random', cells: 2400 } };

test('a killed run is marked interrupted, and resumes to the same bits as an unbroken one', async () => {
  const terminal = openTerminal();
  terminal.write('long.json', LONG);
  const file = join(terminal.folder, 'a.db');
  const watcher = new Store(file);
  const { child, ended } = terminal.start('run', 'long.json', '--db', 'a.db');
  await vi.waitUntil(() => watcher.snapshots.times(1).length > 2, { timeout: 60_000, interval: 5 });
  watcher.owners.markOrphans();
  expect(watcher.runs.record(1).status).toBe('running');
  child.kill('SIGKILL');
  await ended;
  watcher.close();

  const [cut] = await terminal.json('history', '--db', 'a.db');
  expect(cut.status).toBe('interrupted');
  const resuming = terminal.json(
    'resume',
    '1',
    '--db',
    'a.db',
    '--reference',
    'never',
    '--out',
    'a.csv',
  );
  const unbroken = solve(LONG);
  expect(await resuming).toMatchObject({
    status: 'done',
    steps: unbroken.steps,
    diagnostics: JSON.parse(JSON.stringify(unbroken.diagnostics)),
  });
  const densities = terminal
    .read('a.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => Number(row.split(',')[3]));
  expect(densities).toEqual([...unbroken.fields.rho]);
});

test('several commands can create and fill one database at once', async () => {
  const terminal = openTerminal();
  const runs = await Promise.all(
    ['sod', 'lax', 'delta', 'dam-break'].map((name) => terminal.json('run', name)),
  );
  expect(runs.map(({ id }) => id).sort()).toEqual([1, 2, 3, 4]);
  expect((await terminal.json('history')).map(({ status }) => status)).toEqual([
    'done',
    'done',
    'done',
    'done',
  ]);
  expect(existsSync(join(terminal.folder, 'Shockgrid', 'shockgrid.db'))).toBe(
    process.platform !== 'darwin',
  );
});
