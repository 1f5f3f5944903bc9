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

const wave = (problem) => ({
  problem: {
    equation: { type: 'euler' },
    domain: [0, 2],
    initial: [{ rho: '1 + 0.2*sin(pi*x)', v: 0.7, p: 1 }],
    boundary: 'periodic',
    endTime: 1,
    ...problem,
  },
  mesh: { type: 'random', cells: 20 },
});

function studying(source, ...varied) {
  const terminal = openTerminal();
  terminal.write('case.json', JSON.stringify(source));
  return terminal.run('study', 'case.json', ...varied.flatMap((one) => ['--vary', one]));
}

test('the time steps are blamed where the snapshots have cut them unevenly', async () => {
  const initial = [{ rho: '1 + 0.2*sin(pi*x)', v: 0, p: '(1 + 0.2*sin(pi*x))^1.4' }];
  const source = wave({ initial, endTime: 0.3 });
  const { err } = await studying(source, 'mesh.cells=20,40,80,160', 'scheme.order=3,5,7');
  // Order 5 is in the study already, so it is no cure for order 3.
  expect(err.trim().split('\n')).toEqual([
    expect.stringMatching(/has 3: .* at a jump\.$/),
    expect.stringMatching(/has 5: .*time steps.* Try --set time\.step=accuracy$/),
  ]);
});

test('exact formulas that solve another problem are suspected', async () => {
  const exact = { rho: '1 + 0.2*sin(pi*(x - t))' };
  const { out, err } = await studying(wave({ exact }), 'mesh.cells=40,80,160');
  expect(err).toMatch(/order is 0\.00, .* exact formulas may not solve this problem/);
  expect(out).not.toContain('-0.00');
  const brief = await studying(wave({ exact, endTime: 0.05 }), 'mesh.cells=40,80');
  expect(brief.err).toContain('unless the exact formulas are wrong');
});

test('the command warns that exact formulas do not follow a varied value', async () => {
  const source = wave({ exact: { rho: '1 + 0.2*sin(pi*(x - 0.7*t))' } });
  const { err } = await studying(source, 'problem.initial[0].v=0.7,1', 'problem.endTime=0.5,1');
  expect(err.match(/does not follow \S+/g)).toEqual(['does not follow problem.initial[0].v.']);
});
