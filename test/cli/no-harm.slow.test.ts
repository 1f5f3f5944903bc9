import { chmodSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contentsOf, onPosix } from '../support/files.ts';
import { openTerminal } from '../support/terminal.ts';

const SMALL = { problem: 'sod', mesh: { type: 'uniform', cells: 10 }, snapshots: 2 };

async function terminalWithRun() {
  const terminal = openTerminal();
  for (const name of ['case.json', 'case.csv', 's-0002.vtu']) terminal.write(name, SMALL);
  terminal.write('table.csv', 'x,rho\n0,1\n0.2,1\n0.5,0.5\n0.8,0.2\n1,0.1\n');
  await terminal.json('run', 'case.json', '--db', 'lab.shockgrid');
  return {
    ...terminal,
    path: (name) => join(terminal.folder, name),
    type: (line) => terminal.run(...line.split(' ')),
  };
}

test('no command writes over its database or an input, and each says so before it starts', async () => {
  const { type, folder } = await terminalWithRun();
  const before = contentsOf(folder);
  for (const line of [
    'export 1 --db lab.shockgrid --out lab.shockgrid',
    'compare case.json --db new.shockgrid --out ./new.shockgrid',
    'reconstruct table.csv --at 0.5 --db lab.shockgrid --out lab.shockgrid-wal',
    'mesh sod --db new.csv --out new.csv',
    'run case.csv --out case.csv',
    'run s-0002.vtu --out s.pvd',
    'fit case.json --out case.json',
    'show 1 --db lab.shockgrid --measurements table.csv --out table.csv',
  ]) {
    const { status, out, err } = await type(line);
    expect([status, out], line).toEqual([2, '']);
    expect(err, line).toContain('would be lost');
  }
  expect(contentsOf(folder)).toEqual(before);
});

test('a series that cannot be written whole leaves the old one as it was', async () => {
  const { type, folder, path } = await terminalWithRun();
  await type('export 1 --db lab.shockgrid --out t.pvd');
  await type('run case.json --set problem=lax --db lab.shockgrid');
  rmSync(path('t-0002.vtu'));
  mkdirSync(path('t-0002.vtu'));
  const before = contentsOf(folder);
  expect(await type('export 2 --db lab.shockgrid --out t.pvd')).toMatchObject({
    status: 2,
    err: expect.stringContaining('t-0002.vtu is a folder'),
  });
  expect(contentsOf(folder)).toEqual(before);
});

onPosix('an archive and a series are written through links, and a mode is kept', async () => {
  const { type, path, write, read } = await terminalWithRun();
  mkdirSync(path('far'));
  write('far/a.shockgrid', 'old');
  chmodSync(path('far/a.shockgrid'), 0o600);
  for (const name of ['a.shockgrid', 'b.pvd']) {
    symlinkSync(`far/${name}`, path(name));
    expect((await type(`export 1 --db lab.shockgrid --out ${name}`)).status).toBe(0);
  }
  expect(read('far/a.shockgrid')).toMatch(/^SQLite/);
  expect(statSync(path('far/a.shockgrid')).mode & 0o777).toBe(0o600);
  expect(readdirSync(path('far')).sort().join()).toBe(
    'a.shockgrid,b-0000.vtu,b-0001.vtu,b-0002.vtu,b.pvd',
  );
});
