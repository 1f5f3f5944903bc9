import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openTerminal } from '../support/terminal.ts';

const SOD = ['sod', '--set', 'mesh.cells=100', '--set', 'units=SI'];
/** Sod's exact pressure at x = 0.8, by a clock that starts 100 ms late. */
const GAUGE =
  'time (ms),p [hPa]\n-150,0.001\n0,0.001\n40,0.001\n90,0.0030313\n100,0.0030313\n150,1';

test('traces are written, and compared with a gauge', async () => {
  const terminal = openTerminal();
  terminal.write('gauge.csv', GAUGE);
  const gauge = ['--gauge', 'gauge.csv', '--gauge-at', '0.8', '--gauge-delay', '0.1'];
  const run = await terminal.json(
    'run',
    ...SOD,
    '--probes',
    '1/4,0.8',
    ...gauge,
    '--traces',
    'a.csv',
  );
  expect(run.probes).toMatchObject([0.25, 0.8].map((x) => ({ x, samples: run.steps + 1 })));
  expect(run.gauges).toMatchObject([{ x: 0.8, misfits: { p: { points: 4, outside: 2 } } }]);
  expect(run.gauges[0].misfits.p.relative).toBeLessThan(0.01);
  const rows = terminal.read('a.csv').trim().split('\n');
  expect([rows[0], rows.length]).toEqual(['t,x,rho,momentum,energy,v,p', 2 * run.steps + 3]);

  const own = await terminal.json('show', '1', '--gauge', 'a.csv', '--gauge-at', '0.25');
  expect(Object.values(own.gauges[0].misfits).map(({ max }) => max)).toEqual([0, 0, 0, 0, 0]);

  const { out, err } = await terminal.run(
    'export',
    '1',
    ...gauge,
    '--traces',
    'a.svg',
    '--out',
    'a.npz',
  );
  expect(err).toContain('from hPa to the case’s Pa');
  expect(out).toContain('Against gauge.csv, at x = 0.8 m, delayed by 0.1 s');
  for (const words of ['time t (s)', 'pressure p (Pa)', 'gauge.csv', 'Exact'])
    expect(terminal.read('a.svg')).toContain(words);
  const arrays = unzipSync(readFileSync(join(terminal.folder, 'a.npz')));
  expect(arrays['probe1_p.npy'].length).toBe(128 + 8 * (run.steps + 1));
});

/** Sod's shock, of speed 1.75216, at x = 0.7 and 0.8, above the ambient pressure and from a trigger at t = 0.11. */
const SCOPE = [
  'Horizontal Units,ms\nVertical Units,Pa,Pa\nTIME,near,far',
  ...Array.from({ length: 200 }, (_, j) => {
    const time = j / 2 - 20;
    return [time, ...[0.2, 0.3].map((way) => (time / 1e3 + 0.11 > way / 1.75216 ? 0.20313 : 0))];
  }),
].join('\n');
const CHANNELS = [
  '--gauge scope.csv --gauge-offset 0.1 --gauge-delay fit',
  '--gauge-at 0.7 --gauge-column near --gauge-at 0.8 --gauge-column far',
].flatMap((flags) => flags.split(' '));

test('two channels of a file share a fitted delay, a figure and an archive', async () => {
  const terminal = openTerminal();
  terminal.write('scope.csv', SCOPE);
  const { gauges } = await terminal.json('run', ...SOD, '--probes', '0.7,0.8', ...CHANNELS);
  expect(gauges).toMatchObject([
    { name: 'scope.csv (near)', x: 0.7 },
    { name: 'scope.csv (far)', x: 0.8, delay: gauges[0].delay },
  ]);
  const cellCrossing = 0.01 / 1.75216;
  expect(Math.abs(gauges[0].delay - 0.11)).toBeLessThan(cellCrossing / 4);

  const undelayed = CHANNELS.map((word) => (word === 'fit' ? '0' : word));
  await terminal.run('export', '1', ...undelayed, '--out', 'a.shockgrid');
  await terminal.run('export', '1', ...CHANNELS, '--traces', 'a.svg', '--out', 'a.shockgrid');
  for (const { name } of gauges) expect(terminal.read('a.svg')).toContain(name);
  const archive = new Database(join(terminal.folder, 'a.shockgrid'), { readonly: true });
  const delays = archive.prepare('SELECT delay FROM gauges').pluck().all();
  archive.close();
  expect(delays).toEqual(gauges.map(({ delay }) => delay));
});

test('a study finds the driver’s pressure, though each member needs another delay', async () => {
  const terminal = openTerminal();
  terminal.write('scope.csv', SCOPE);
  const vary = ['--set', 'probes=[0.7,0.8]', '--vary', 'problem.initial[0].p=0.8,1,1.2'];
  const { rows } = await terminal.json('study', ...SOD, ...vary, ...CHANNELS);
  const [low, right, high] = rows.map(({ gauges }) => gauges[0]);
  expect(right.misfits.p.rms).toBeLessThan(Math.min(low.misfits.p.rms, high.misfits.p.rms));
  expect([low.delay > right.delay, right.delay > high.delay]).toEqual([true, true]);
});

test('a comparison has the traces of both runs', async () => {
  const terminal = openTerminal();
  const { runs } = await terminal.json('compare', ...SOD, '--probes', '0.8', '--traces', 'a.csv');
  const ids = terminal.read('a.csv').match(/^\w+/gm);
  expect([...new Set(ids)]).toEqual(['run', '1', '2']);
  expect(ids.length).toBe(runs[0].steps + runs[1].steps + 3);
});

test.each([
  [['--traces', 'a.csv'], 'the case has no probes'],
  [['--gauge', 'gauge.csv'], 'the case has none'],
  [['--probes', '0.8', '--traces', 'gauge.csv', '--gauge', 'gauge.csv'], 'is read by this command'],
  [['--probes', '0.8', '--gauge', 'gauge.csv', '--gauge-delay', '9'], 'has none in the run'],
  [[...CHANNELS, '--gauge-at', '0.9'], 'is given 2 times for 3 gauges'],
  [['--probes', '0.8', '--traces', 'a.csv', '--out', 'a.csv'], 'another file than --out'],
])('%j is refused before anything runs', async (flags, cause) => {
  const terminal = openTerminal();
  terminal.write('gauge.csv', GAUGE);
  const { out, err, status } = await terminal.run('run', ...SOD, ...flags);
  expect([status, out]).toEqual([2, '']);
  expect(err).toContain(cause);
});
