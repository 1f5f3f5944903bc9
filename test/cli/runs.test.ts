import { expect, test } from 'vitest';
import { parseCase, solve } from '../../src/core/index.ts';
import { openTerminal } from '../support/terminal.ts';

test('run solves a case file and writes its state at full precision; history and show find it again', async () => {
  const terminal = openTerminal();
  const source = {
    name: 'My \u001b[31m tube',
    problem: 'sod',
    mesh: { type: 'random', cells: 40 },
  };
  terminal.write('tube.json', source);
  const run = await terminal.json(
    'run',
    'tube.json',
    '--set',
    'mesh.cells=50',
    '--out',
    'state.csv',
  );
  const expected = solve({ ...source, mesh: { type: 'random', cells: 50 } });
  expect(run).toMatchObject({
    id: 1,
    status: 'done',
    cells: 50,
    steps: expected.steps,
    errors: expected.errors,
  });
  expect(run.solveSeconds).toBeGreaterThan(0);

  const [header, ...rows] = terminal.read('state.csv').trim().split('\n');
  expect(header).toBe('x_left,x_right,x,rho,momentum,energy,v,p');
  expect(rows.map((row) => Number(row.split(',')[7]))).toEqual([...expected.fields.p]);

  expect(await terminal.json('history')).toMatchObject([{ id: 1, name: source.name }]);
  expect((await terminal.json('show', '1')).case).toEqual(expected.case);
  expect((await terminal.run('show', '1')).out).toContain('Run 1: My  [31m tube');
  expect(await terminal.json('history', '--db', 'other.db')).toEqual([]);
});

test('compare runs a case beside a uniform mesh of as many cells', async () => {
  const { runs } = await openTerminal().json('compare', 'delta');
  expect(runs).toMatchObject([
    { meshType: 'geometric', cells: 198 },
    { meshType: 'uniform', cells: 198, comparedWith: 1 },
  ]);
  expect(runs[0].errors.u.l1).toBeLessThan(runs[1].errors.u.l1 / 50);
});

test('a breakdown exits with 1, is named, and is stored with its last good state; advice comes first', async () => {
  const terminal = openTerminal();
  const { status, err } = await terminal.run(
    'run',
    'blast-waves',
    '--set',
    'scheme.positivity=false',
    '--set',
    'scheme.order=7',
    '--set',
    'scheme.weights=efficient',
  );
  expect(status).toBe(1);
  expect(err).toMatch(
    /^Advice: .*efficient-optimal\nThe run broke down at t = \S+, x = \S+: the (density|pressure) fell to \S+\nTry a run with the limiter: --set scheme.positivity=true\n$/,
  );
  const run = await terminal.json('show', '1');
  expect(run.status).toBe('failed');
  expect(run.snapshotTimes.at(-1)).toBe(run.failure.time);
});

test('the flags that a breakdown suggests mend the run', async () => {
  const { run } = openTerminal();
  const command = ['run', 'sod', '--set', 'time.step=0.05', '--set', 'scheme.positivity=false'];
  const broken = await run(...command);
  const flags = /^Try a run with .*: (--set .*)$/m.exec(broken.err)[1].split(' ');
  expect([broken.status, (await run(...command, ...flags)).status]).toEqual([1, 0]);
});

test.each([
  [['run', 'misspelt.json'], 'mesh.cels: unknown key; did you mean "cells"?'],
  [
    ['run', 'sod', '--set', 'problem.initial[0].p=-1'],
    'problem.initial[0].p: the pressure must be positive, but is -1.',
  ],
  [['run', 'sodd'], '"sodd" is neither a file nor a preset; did you mean "sod"?'],
  [['run', 'absent.json'], 'absent.json cannot be read: no such file or directory.'],
  [
    ['run', 'sod', '--out', 'absent/a.csv'],
    'absent/a.csv cannot be written: no such file or directory.',
  ],
  [['show', '7'], 'There is no run 7.'],
  [['run'], "error: missing required argument 'case'"],
])('%j exits with 2 and one sentence', async (args, sentence) => {
  const terminal = openTerminal();
  terminal.write('misspelt.json', { ...parseCase('sod'), mesh: { type: 'uniform', cels: 9 } });
  expect(await terminal.run(...args)).toEqual({ status: 2, out: '', err: `${sentence}\n` });
});

test('export writes results by extension, and an archive that import reads elsewhere', async () => {
  const terminal = openTerminal();
  const run = await terminal.json('run', 'sod', '--set', 'name=../a:b', '--out', 'a.npz');
  expect(terminal.read('a.npz')).toMatch(/^PK[^]*rho\.npy/);
  expect((await terminal.run('export', '1', '--out', 'a.vtu')).status).toBe(0);
  expect(terminal.read('a.vtu')).toContain('UnstructuredGrid');

  const archive = (await terminal.run('export', '1')).out.trim();
  expect(archive).toBe('_a_b.shockgrid');
  await terminal.json('import', archive, '--db', 'other.db');
  expect(await terminal.json('history', '--db', 'other.db')).toMatchObject([
    { name: '../a:b', errors: run.errors, steps: run.steps },
  ]);
});
