import { join } from 'node:path';
import { expect, test } from 'vitest';
import { save } from './file-gestures.ts';
import {
  button,
  choose,
  choosePreset,
  colouredPixels,
  drag,
  drop,
  enter,
  field,
  goTo,
  plot,
  pointIn,
  runAlone,
  settled,
  verdictOf,
} from './gestures.ts';
import { HOSTS, startElectron } from './hosts.ts';
import { eventually, expectAccessible, openSession } from './session.ts';

async function openSod(start = startElectron) {
  const session = await openSession(start);
  await choosePreset(session.page, 'sod');
  await runAlone(session.page);
  return session;
}

async function valuesAt(page, name, across) {
  await settled(page);
  await page.mouse.move(...(await pointIn(plot(page, name), across)));
  const values = plot(page, name).getByRole('note').locator('span');
  await values.first().waitFor();
  return (await values.allInnerTexts()).map((text) => Number(text.replace('−', '-')));
}

const cellsOf = (page, run) =>
  page
    .getByRole('row', { name: new RegExp(run) })
    .getByRole('cell')
    .allInnerTexts();

test('stacked and derived quantities are read under the cursor, and errors follow the slider', async () => {
  const { page } = await openSod();
  await field(page, 'Variable').selectOption({ label: 'ρ, v and p, stacked' });
  // Between the contact and the shock, where the exact state is (0.26557, 0.92745, 0.30313).
  expect((await valuesAt(page, 'velocity v of Random #1', 0.78))[0]).toBeCloseTo(0.92745, 2);
  expect(await plot(page, 'pressure p of Random #1').getByRole('note').innerText()).toMatch(
    /0\.3031/,
  );
  await expectAccessible(page);
  await field(page, 'Variable').selectOption({ label: 'Mach number M' });
  const [own, exact] = await valuesAt(page, 'Solution of Random #1', 0.78);
  expect(exact).toBeCloseTo(0.92745 / Math.sqrt((1.4 * 0.30313) / 0.26557), 3);
  expect(own).toBeCloseTo(exact, 2);
  await page.getByRole('columnheader', { name: 'L1 error in M at the end' }).waitFor();

  await field(page, 'Variable').selectOption('rho');
  await settled(page);
  const atEnd = (await cellsOf(page, 'Random #1'))[4];
  await enter(page, 't', 0.1);
  const header = page.getByRole('columnheader', { name: 'L1 error in ρ at t = 0.1' });
  await header.hover();
  await page.getByRole('tooltip').getByText('The area between').waitFor();
  await settled(page);
  expect((await cellsOf(page, 'Random #1'))[4]).toMatch(/^\d\.\d\de−3$/);
  expect((await cellsOf(page, 'Random #1'))[4]).not.toBe(atEnd);
  expect(await verdictOf(page)).toContain(`${atEnd} in density ρ at the end time`);
});

test('a box zooms in x and y, the axis turns logarithmic, and both outlast a change of view', async () => {
  const { page } = await openSod();
  const solution = plot(page, 'Solution of Random #1');
  const picture = async () => (
    await settled(page),
    solution.locator('canvas').evaluate((canvas) => canvas.toDataURL())
  );
  const range = () =>
    Promise.all(['x from', 'to'].map(async (name) => +(await field(page, name).inputValue())));
  await drag(page, await pointIn(solution, 0.6, 0.5), await pointIn(solution, 0.9, 0.95));
  const [[from, to], boxed] = [await range(), await picture()];
  expect(from).toBeCloseTo(0.58, 1);
  expect(to).toBeCloseTo(0.9, 1);
  await goTo(page, 'History');
  await goTo(page, 'Compare');
  expect(await range()).toEqual([from, to]);
  await eventually(async () => (await picture()) === boxed).toBe(true);

  await button(page, 'Show the whole domain').click();
  const linear = await picture();
  await field(page, 'Log y').check();
  expect(await range()).toEqual([0, 1]);
  expect((await picture()) === linear).toBe(false);
  await page.keyboard.down('Shift');
  for (let box = 0; box < 2; box++)
    await drag(page, await pointIn(solution, 0.3), await pointIn(solution, 0.7));
  expect((await range()).reduce((a, b) => b - a)).toBeCloseTo(0.18, 1);
});

test.each(Object.entries(HOSTS))('%s: a figure and a table are copied', async (_, start) => {
  const { page } = await openSod(start);
  async function pasted(what) {
    await button(page, `Copy the ${what}`).click();
    await page.getByText(`Copied the ${what}.`).waitFor();
    await page.evaluate(() => {
      globalThis.pasted = new Promise((done) => {
        document.onpaste = ({ clipboardData: data }) =>
          done(
            data.files[0]
              ? createImageBitmap(data.files[0]).then(({ width }) => width)
              : data.getData('text'),
          );
      });
    });
    await page.keyboard.press('ControlOrMeta+v');
    return page.evaluate(() => globalThis.pasted);
  }
  // 12 cm at 300 dots to an inch.
  expect(await pasted('figure')).toBeCloseTo(1417, -1);
  const [titles, values] = (await pasted('table')).split('\n').map((line) => line.split('\t'));
  expect(values[titles.indexOf('L1 error in ρ at the end')]).toMatch(/^0\.00\d{10,}$/);
  const [notice, summary] = await Promise.all(
    [page.getByText('Copied the table.'), page.getByRole('region', { name: 'Summary' })].map(
      (part) => part.boundingBox(),
    ),
  );
  expect(notice.y).toBeGreaterThan(summary.y + summary.height);
});

test('named runs join the comparison, and six fit a small window in colours of their own', async () => {
  const session = await openSod();
  const { page, resize, stored } = session;
  // Runs 2 to 7, of which the last would have the first's colour.
  for (const name of ['b', 'c', 'd', 'e', 'f', 'Seventh']) {
    await goTo(page, 'Design');
    await field(page, 'Name of the run').fill(name);
    await field(page, 'Add to the open comparison').check();
    await runAlone(page);
    if (name === 'b') await button(page, 'Take Random #2 out of the comparison').click();
  }
  expect(stored(({ runs }) => [1, 7].map((id) => runs.record(id).name))).toEqual([
    'Sod’s tube',
    'Seventh',
  ]);
  await page.getByRole('rowheader', { name: 'Random #7 Seventh' }).waitFor();
  const colours = await page
    .locator('tbody th path')
    .evaluateAll((all) => all.map((path) => getComputedStyle(path).stroke));
  expect(new Set(colours).size).toBe(6);
  await button(page, 'Export').click();
  const svg = String(await save(session, 'The plot as SVG', join(session.home, 'six.svg')));
  const exported = [...svg.matchAll(/stroke="#(..)(..)(..)" stroke-width="0.3"/g)].map(
    ([, ...rgb]) => `rgb(${rgb.map((hex) => parseInt(hex, 16)).join(', ')})`,
  );
  expect(exported).toEqual(colours);
  await button(page, 'Dismiss').click();

  await resize(1024, 640);
  await settled(page);
  const overflowing = await page
    .locator('main :is(.panes, .card, .controls, header)')
    .evaluateAll((all) =>
      all
        .filter(
          (part) =>
            part.scrollHeight > part.clientHeight + 1 || part.scrollWidth > part.clientWidth + 1,
        )
        .map((part) => part.className),
    );
  expect(overflowing).toEqual([]);
  await goTo(page, 'Design');
  await button(page, 'Run alone').click();
  await page.getByRole('alert').getByText('holds 6 runs at most').waitFor();
});

test('measurements judge the comparison that they were added to, say so, and judge no later one', async () => {
  const { page } = await openSod();
  await drop(page, 'gauges.csv', 'x,rho\n0.1,1.01\n0.6,0.43\n0.9,0.12\n');
  await choose(page, 'Measurements');
  await button(page, 'Import').click();
  await eventually(() => verdictOf(page)).toMatch(/against gauges/);
  await goTo(page, 'Design');
  await runAlone(page);
  expect(await verdictOf(page)).toMatch(/^Random #2 has .* in density ρ\.$/);
  await page.getByLabel('Errors against').selectOption({ index: 1 });
  await eventually(() => verdictOf(page)).toMatch(/against gauges/);
});

test('a run that fails at once shows its initial state, and offers a step that mends it', async () => {
  const { page } = await openSession(startElectron);
  const problem = {
    equation: { type: 'euler' },
    domain: [0, 1],
    initial: [
      { until: 0.5, rho: 1, v: 0, p: 1e3 },
      { rho: 1, v: 0, p: 0.01 },
    ],
    boundary: { left: 'outflow', right: 'outflow' },
    endTime: 0.01,
  };
  const source = {
    problem,
    mesh: { type: 'uniform', cells: 100 },
    scheme: { positivity: false, weights: 'linear' },
  };
  await drop(page, 'blast.json', JSON.stringify(source));
  await page.getByText('Opened blast.json').waitFor();
  await button(page, 'Run alone').click();
  await choose(page, 'x–t diagram');
  await page.getByText('failed at t = 0, so there is only its initial state').waitFor();
  await field(page, 'Variable').selectOption('p');
  await eventually(() => colouredPixels(plot(page, 'x–t diagram of Uniform #1'))).toBeGreaterThan(
    2000,
  );
  await expectAccessible(page);
  await button(page, 'Run with the limiter').click();
  expect(await verdictOf(page)).toMatch(/^Uniform #2 has an L1 error/);
});
