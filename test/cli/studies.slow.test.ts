import { expect, test } from 'vitest';
import { openTerminal } from '../support/terminal.ts';

const rounded = (text) => text.replace(/[\d.]+/g, (number) => +Number(number).toFixed(12));

const STUDY = [
  'study',
  'advection-sine',
  '--set',
  'time.step=accuracy',
  '--vary',
  'mesh.cells=20,30,60',
];

test('study prints a table with orders, and its shards import into the same one', async () => {
  const terminal = openTerminal();
  const whole = await terminal.json(...STUDY, '--out', 'a.csv', '--out', 'a.tex');
  expect(whole.rows.map(({ orders }) => orders?.u.l1)).toEqual([
    undefined,
    expect.closeTo(5, 0),
    expect.closeTo(5, 0),
  ]);
  expect(terminal.read('a.csv')).toMatch(/^cells,u_l1,u_l1_order,u_l2,/);
  expect(terminal.read('a.tex')).toContain('\\toprule');

  await Promise.all(
    [1, 2].map((k) => terminal.json(...STUDY, '--shard', `${k}/2`, '--db', `${k}.db`)),
  );
  expect(
    (await terminal.json('import', '1.db', '2.db', '1.db', '--db', 'all.db')).tables,
  ).toMatchObject([{ id: 1, ended: 3 }]);
  const merged = await terminal.json('tables', '1', '--db', 'all.db');
  expect(merged.rows.map(({ errors, orders }) => [errors, orders])).toEqual(
    whole.rows.map(({ errors, orders }) => [errors, orders]),
  );
  expect(await terminal.run('import', 'a.csv')).toMatchObject({
    status: 2,
    err: expect.stringContaining('a.csv'),
  });
});

test('a study with a failed member exits with 1, and still prints the others', async () => {
  const { status, out, err } = await openTerminal().run(
    'study',
    'sod',
    '--vary',
    'mesh.cells=2,20',
  );
  expect([status, err]).toEqual([1, '1 of 2 members failed.\n']);
  expect(out).toMatch(/^20 +\d\.\d+e-2/m);
});

test('reconstruct interpolates point values, and resamples averages', async () => {
  const terminal = openTerminal();
  terminal.write('points.csv', 'x,value\n0,0\n1,1\n3,9\n4,16\n6,36\n');
  const { out } = await terminal.run('reconstruct', 'points.csv', '--at', '2,1/2');
  expect(rounded(out)).toBe('x,value\n2,4\n0.5,0.25\n');

  terminal.write('averages.csv', 'x_left,x_right,value\n0,2,1\n2,4,3\n4,8,6\n');
  terminal.write('mesh.csv', 'x\n0\n1\n8\n');
  expect(
    rounded((await terminal.run('reconstruct', 'averages.csv', '--onto', 'mesh.csv')).out),
  ).toBe('x_left,x_right,value\n0,1,0.5\n1,8,4.5\n');
  expect(await terminal.run('reconstruct', 'points.csv', '--at', '7')).toMatchObject({
    status: 2,
    err: expect.stringContaining('outside the table'),
  });
});

test('--paper writes labels and no times, and CSV and the terminal keep the names of fields', async () => {
  const terminal = openTerminal();
  const outputs = (name) => ['csv', 'tex', 'svg'].map((format) => `--out=${name}.${format}`);
  const varied = ['--vary', 'mesh.cells=20,40', '--vary', 'scheme.weights=js,z'];
  const { out } = await terminal.run('study', 'shu-osher', ...varied, ...outputs('a'), '--paper');
  await terminal.run('tables', '1', ...outputs('b'), '--norm', 'max');
  expect(terminal.read('b.svg')).toContain('max error of');
  expect(out).toMatch(/^scheme\.weights +cells +L1 \(rho\)/m);
  expect(terminal.read('a.csv')).toBe(terminal.read('b.csv'));
  expect(terminal.read('b.tex')).toMatch(/scheme\.weights & cells .* seconds & note/);
  expect(terminal.read('a.tex')).toContain('Weights & cells & L1 ($\\rho$)');
  expect(terminal.read('a.tex')).toContain('\\caption{Shu–Osher, against a finer run}');
  expect(terminal.read('a.svg')).toContain('>WENO-Z<');
  expect(['a', 'b'].map((name) => terminal.read(`${name}.svg`).includes('seconds'))).toEqual([
    false,
    true,
  ]);
});
