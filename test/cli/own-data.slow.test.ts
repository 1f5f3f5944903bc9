import { expect, test } from 'vitest';
import { openTerminal } from '../support/terminal.ts';

test('errors are taken against a file, for a run and a study, and the stored ones stay', async () => {
  const { run, json, read } = openTerminal();
  await run('run', 'sod', '--set', 'mesh.cells=1600', '--out', 'fine.csv');
  const measured = await json('run', 'sod', '--against', 'fine.csv', '--out', 'plot.svg');
  expect(measured.reference).toEqual({
    kind: 'data',
    name: 'fine.csv',
    role: 'reference',
    places: 200,
  });
  const stored = await json('show', '2');
  expect(stored.reference.kind).toBe('exact');
  // The finer run has about an eighth of the error itself.
  expect(Math.abs(measured.errors.rho.l1 / stored.errors.rho.l1 - 1)).toBeLessThan(1 / 8);
  expect(read('plot.svg')).toContain('>fine.csv</text>');

  const study = ['study', 'sod', '--against', 'fine.csv', '--vary'];
  const { rows } = await json(...study, 'mesh.cells=200,400', '--out', 'errors.svg');
  expect(rows[0].errors).toEqual(measured.errors);
  expect(rows[1].orders.rho.l1).toBeGreaterThan(0.9);
  expect(read('errors.svg')).toContain('L1 error of ρ');
  expect(await run(...study, 'problem.endTime=0.1,0.2')).toMatchObject({
    status: 2,
    err: expect.stringContaining('one problem'),
  });
});

test('a case names its initial table, says what it assumed, and no longer needs the file', async () => {
  const { run, json, write } = openTerminal();
  write('depth.csv', 'Survey of 3 May\nx [m];Depth [m]\n10;1,0\n5,5;1,0\n5,5;2,5\n0;2,5\n');
  const initial = [{ table: { path: 'depth.csv' }, v: 0 }];
  const problem = { equation: { type: 'shallow-water' }, domain: [0, 10], initial, endTime: 0.1 };
  write('a.json', {
    problem: { ...problem, boundary: { left: 'wall', right: 'wall' } },
    mesh: { type: 'uniform', cells: 40 },
  });
  const { err, status } = await run('run', 'a.json', '--reference', 'never');
  expect([status, err]).toEqual([0, expect.stringContaining('depth.csv: The positions descend')]);
  expect((await json('show', '1')).case.problem.initial).toEqual([
    { table: { name: 'depth.csv', x: [0, 5.5, 5.5, 10], h: [2.5, 2.5, 1, 1] }, v: 0 },
  ]);
});

test('bad data or a bad plot is refused before anything is stored', async () => {
  const { run, json, write } = openTerminal();
  write('far.csv', 'x,p\n5,1\n6,1\n');
  write('near.svg', 'x,p\n0,1\n1,1\n');
  for (const [flags, cause] of [
    [['--measurements', 'far.csv'], 'has nothing in the domain [0, 1]'],
    [['--against', 'near.svg', '--out', './near.svg'], 'would be lost'],
    [['--out', 'a.csv'], 'must end in .svg, .png or .shockgrid'],
    [['--out', 'a.svg', '--range', '1,0'], 'the lower first'],
    [
      ['--out', 'a.svg', '--variable', 'h'],
      'use rho, momentum, energy, v or p. A plot can also show mach,',
    ],
  ]) {
    const { status, err } = await run('compare', 'sod', ...flags);
    expect([status, err]).toEqual([2, expect.stringContaining(cause)]);
  }
  expect(await json('history')).toEqual([]);
});
