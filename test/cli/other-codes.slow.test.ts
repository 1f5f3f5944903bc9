import { expect, test } from 'vitest';
import { fixturePath, SOD_FACES } from '../core/formats/samples.ts';
import { openTerminal } from '../support/terminal.ts';

test('a mesh from a workbook is compared against Athena++, as the plain tables are', async () => {
  const { json, write } = openTerminal();
  const compared = async (mesh, reference) => {
    write('a.json', { problem: 'sod', mesh: { type: 'file', path: fixturePath(mesh) } });
    return (await json('compare', 'a.json', '--against', fixturePath(reference))).runs;
  };
  const runs = await compared('mesh.xlsx', 'athena.tab');
  expect(
    runs.map(({ meshType, reference }) => [meshType, reference.name, reference.places]),
  ).toEqual([
    ['faces', 'athena.tab', 8],
    ['uniform', 'athena.tab', 8],
  ]);
  expect((await json('show', String(runs[0].id))).case.mesh.faces).toEqual(SOD_FACES);
  const plain = await compared('faces.csv', 'sod.csv');
  expect(runs.map(({ errors }) => errors)).toEqual(plain.map(({ errors }) => errors));
});

test.each(['csv', 'npz', 'vtu', 'pvd'])(
  'a run has no error against its own .%s',
  async (format) => {
    const { run, json } = openTerminal();
    await run('run', 'sod', '--out', `own.${format}`);
    const { errors } = await json('show', '1', '--against', `own.${format}`);
    expect(Object.values(errors).map(({ linf }) => linf < 1e-14)).toEqual(Array(5).fill(true));
    expect(await json('mesh', `own.${format}`)).toEqual(await json('mesh', 'sod'));
  },
);

test('measurements with gaps are counted and plotted', async () => {
  const { run, read } = openTerminal();
  const { err, status } = await run(
    'run',
    'sod',
    '--measurements',
    fixturePath('gaps.csv'),
    '--out',
    'a.svg',
  );
  expect([status, err]).toEqual([0, expect.stringContaining('p is measured in 6 of the 8 rows')]);
  expect(read('a.svg')).not.toContain('NaN');
});
