import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ENTRY } from '../support/bundle.ts';

const cwd = mkdtempSync(join(tmpdir(), 'shockgrid-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const shockgrid = (...args) =>
  spawnSync(process.execPath, [ENTRY, '--db', 'a.db', ...args], {
    cwd,
    encoding: 'utf8',
  });
const json = (...args) => JSON.parse(shockgrid(...args, '--json').stdout);

test('a mesh written by "mesh" serves a case beside it, whose stored run stands alone', () => {
  mkdirSync(join(cwd, 'cases'));
  const quality = json('mesh', 'delta', '--out', 'cases/m.csv');
  expect(quality.smallestWidth).toBeCloseTo(2.51e-5, 7);
  expect(json('mesh', 'cases/m.csv')).toMatchObject({
    cells: 198,
    smallestWidth: quality.smallestWidth,
  });

  writeFileSync(
    join(cwd, 'cases/c.json'),
    JSON.stringify({ problem: 'delta', mesh: { type: 'file', path: 'm.csv' } }),
  );
  const { id, errors } = json('run', 'cases/c.json');
  expect(errors.u.l1).toBeLessThan(1.2e-3);
  rmSync(join(cwd, 'cases/m.csv'));
  expect(json('show', String(id)).case.mesh.faces).toHaveLength(199);

  const missing = shockgrid('run', 'cases/c.json');
  expect(missing.status).toBe(2);
  expect(missing.stderr).toMatch(/^mesh\.path: .*m\.csv cannot be read/);
});

test('"mesh" takes a mesh that no scheme could run, and a file named by --set', () => {
  expect(json('mesh', 'sod', '--set', 'mesh.cells=3', '--out', 'three.csv').cells).toBe(3);
  expect(json('mesh', 'sod', '--set', 'mesh.type=file', '--set', 'mesh.path=three.csv').cells).toBe(
    3,
  );
});

test('"fit" writes a case with the mesh that it measured', () => {
  const fit = json(
    'fit',
    'delta',
    '--set',
    'mesh={"type":"uniform","cells":99}',
    '--out',
    'f.json',
  );
  expect(fit.best).toBe('fitted');
  expect(JSON.parse(readFileSync(join(cwd, 'f.json'), 'utf8')).mesh).toEqual(fit.fitted.mesh);
});
