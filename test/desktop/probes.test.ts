import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solve } from '../../src/core/index.ts';
import { open, save } from './file-gestures.ts';
import {
  button,
  choose,
  choosePreset,
  colouredPixels,
  drop,
  enter,
  field,
  goTo,
  plot,
  pointIn,
  runAlone,
  settled,
} from './gestures.ts';
import { startElectron } from './hosts.ts';
import { eventually, expectAccessible, openSession } from './session.ts';

const tube = (p4) => ({
  name: 'Shock tube',
  units: 'SI',
  problem: {
    parameters: { p4 },
    equation: { type: 'euler', gasConstant: 287 },
    domain: [0, 4],
    initial: [
      { until: 1, T: 293, v: 0, p: 'p4' },
      { T: 293, v: 0, p: 1e5 },
    ],
    boundary: { left: 'wall', right: 'wall' },
    endTime: 0.008,
  },
  mesh: { type: 'uniform', cells: 200 },
});

/** What a gauge in the end wall reads with 8 bar in the driver, by a clock that starts 1 ms late. */
function gaugeFile() {
  const [{ t, fields }] = solve({ ...tube(8e5), probes: [4] }).traces;
  const rows = Array.from(
    t,
    (time, j) => `${1000 * time - 1},${fields.p[j] / 1000 + Math.sin(j * j)}`,
  );
  return ['time (ms),p [kPa]', ...rows].join('\n');
}

test('a shock tube’s pressure trace is matched', async () => {
  const session = await openSession(startElectron);
  const { page, home } = session;
  await drop(page, 'tube.json', JSON.stringify(tube(6e5)));
  await session.draftWhen(({ name }) => name === 'Shock tube');

  const state = plot(page, 'Initial state and solution');
  for (const across of [0.5, 0.985]) {
    await button(page, 'Probe').click();
    await page.mouse.click(...(await pointIn(state, across)));
  }
  const { probes } = await session.draftWhen(({ probes }) => probes?.length === 2);
  expect([Math.abs(probes[0] - 2) < 0.2, probes[1]]).toEqual([true, 4]);
  await button(page, 'Remove probe 1').click();
  await session.draftWhen(({ probes }) => probes.join() === '4');
  await page.getByTitle('Undo', { exact: true }).click();
  await field(page, 'Probe 1 (m)').fill('5');
  await page.getByText('Must lie in the domain, from 0 to 4, not at 5.', { exact: true }).waitFor();
  await field(page, 'Probe 1 (m)').fill('3');
  await button(page, 'Probe 1 at 3 m').waitFor();
  await expectAccessible(page);

  await button(page, 'Run alone').click();
  await page.getByRole('region', { name: 'Summary' }).waitFor();
  await choose(page, 'Probes');
  await field(page, 'Probe at').selectOption('4');
  await eventually(() => colouredPixels(plot(page, 'Traces against time'))).toBeGreaterThan(300);

  writeFileSync(join(home, 'wall.csv'), gaugeFile());
  await open(session, 'Add a gauge', join(home, 'wall.csv'));
  await page.getByText(/converted from kPa to the case’s Pa/).waitFor();
  await expectAccessible(page);
  await button(page, 'Import').click();
  await page.getByText(/#1 is off wall.csv by/).waitFor();
  await enter(page, 'Delay (s)', 0.002);

  await goTo(page, 'Design');
  await choose(page, 'Problem');
  await page.getByRole('group', { name: 'p4' }).getByRole('textbox').fill('8e5');
  await field(page, 'Add to the open comparison').check();
  await button(page, 'Run alone').click();
  await page.getByText(/At its best delay, .* is off by only [67]\d\d Pa/).waitFor();
  await button(page, 'Fit the delay').click();
  // The gauge's noise is sin(j²) kPa, whose root mean square is about 700 Pa.
  await page.getByText(/#\d is closest to wall.csv: it is off by [67]\d\d Pa/).waitFor();
  await settled(page);
  await page.mouse.move(...(await pointIn(plot(page, 'Traces against time'), 0.85)));
  await page.getByRole('note', { name: 'Values under the cursor' }).waitFor();
  await expectAccessible(page);

  await button(page, 'Export').click();
  expect(String(await save(session, 'The plot as SVG', join(home, 'a.svg')))).toContain('wall.csv');
  await button(page, 'Export').click();
  const table = String(await save(session, 'The traces as CSV', join(home, 'a.csv')));
  expect(table).toMatch(/^run,t,x,rho,momentum,energy,v,p\n1,0,3,/);
});

test('runs without probes say how to place one, which the keyboard can do', async () => {
  const { page } = await openSession(startElectron);
  await choosePreset(page, 'sod');
  await runAlone(page);
  await choose(page, 'Probes');
  await button(page, 'Place a probe').click();
  await button(page, 'Add a probe').press('Enter');
  await button(page, 'Probe 1 at 0.5').waitFor();
  await page.keyboard.type('0.8');
  await button(page, 'Probe 1 at 0.8').waitFor();

  await button(page, 'Run beside uniform').click();
  await page.getByRole('region', { name: 'Traces' }).getByText('Exact').waitFor();

  await goTo(page, 'Design');
  await button(page, 'Probe 1 at 0.8').press('Delete');
  expect(await runAlone(page)).toMatch(/L1 error/);
});

test('a trace grows while its run is under way', async () => {
  const session = await openSession(startElectron);
  const { page } = session;
  const slow = { ...tube(6e5), time: { step: 2e-10 }, snapshots: 2000, probes: [1.01] };
  await drop(page, 'tube.json', JSON.stringify(slow));
  await session.draftWhen(({ probes }) => probes);
  await button(page, 'Run alone').click();
  await page.getByRole('region', { name: 'Summary' }).waitFor();
  await choose(page, 'Probes');

  // The shock that leaves the diaphragm raises the peak.
  const peak = () =>
    page.getByRole('row', { name: /#1/ }).getByRole('cell').nth(1).textContent().then(Number);
  await page.getByRole('columnheader', { name: /^Peak/ }).waitFor();
  await eventually(peak).toBeGreaterThan(0);
  const early = await peak();
  await eventually(peak).toBeGreaterThan(early);
  await button(page, 'Cancel run 1').click();
  await page.getByRole('cell', { name: 'Cancelled' }).waitFor();
  expect(await peak()).toBeGreaterThan(early);
});
