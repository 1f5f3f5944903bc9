import { expect, test } from 'vitest';
import { preset } from '../../../src/core/index.ts';
import { parseStudy } from '../../../src/core/study/parse.ts';
import { faultCase } from '../../support/faults.ts';
import { openTerminal } from '../../support/terminal.ts';
import { workspaceFolder } from '../../support/workspaces.ts';

test('a study says that rk3 hides the order, and its cure shows it', async () => {
  const terminal = openTerminal();
  terminal.write('study.json', faultCase('study'));
  const command = ['study', 'study.json', '--vary', 'mesh.cells=40,80,160,320'];
  const { err, status } = await terminal.run(...command);
  expect(status).toBe(0);
  expect(err).toMatch(
    /^Advice: The observed order is 2\.9\d, where the scheme has 5: .*rk3.* Try --set time\.step=accuracy\n$/,
  );

  const { rows, advice } = await terminal.json(...command, '--set', 'time.step=accuracy');
  expect(rows.at(-1).orders.u.l1).toBeGreaterThan(4.9);
  expect(advice).toEqual([]);
});

test('other limits are named, and a jump in the data needs no word', async () => {
  await workspaceFolder().using('a.db', async ({ studies, store }) => {
    const causes = async (problem, settings = {}) => {
      const source = { problem, mesh: { type: 'uniform', cells: 40 }, ...settings };
      const id = studies.open(parseStudy(source, [{ field: 'mesh.cells', values: [80, 160] }]));
      await studies.complete(id);
      return store.tables.read(id).advice.map(({ kind }) => kind);
    };
    const { problem } = preset('burgers-sine');
    expect(await causes('advection-sine', { time: { step: 0.005 } })).toEqual(['time-error']);
    expect(await causes('advection-sine', { scheme: { order: 3 } })).toEqual(['extrema']);
    expect(await causes({ ...problem, endTime: 1.5 })).toEqual(['not-smooth']);
    expect(await causes('sod')).toEqual([]);
  });
});
