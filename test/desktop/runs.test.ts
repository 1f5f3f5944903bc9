import { expect, test } from 'vitest';
import {
  button,
  chartsFit,
  choose,
  choosePreset,
  colouredPixels,
  enter,
  field,
  goTo,
  plot,
  pointIn,
  settled,
  verdictOf,
} from './gestures.ts';
import { startElectron } from './hosts.ts';
import { eventually, expectAccessible, openSession } from './session.ts';

async function openComparison() {
  const session = await openSession(startElectron);
  await choosePreset(session.page, 'sod');
  await field(session.page, 'Type').selectOption('geometric');
  await field(session.page, 'The uniform mesh').selectOption('same-cost');
  await button(session.page, 'Run beside uniform').click();
  await verdictOf(session.page);
  return session;
}

test('Compare: equal cost, linked cursor and zoom, time, variables and layouts', async () => {
  const { page, stored, resize } = await openComparison();
  await eventually(() => chartsFit(page)).toBe(true);
  const [uniform, own] = stored(({ runs }) => runs.list());
  expect((uniform.cells * uniform.steps) / (own.cells * own.steps)).toBeCloseTo(1, 0.5);

  await field(page, 'Variable').selectOption('p');
  await page.mouse.move(...(await pointIn(plot(page, 'Solution of Geometric #1'), 0.7)));
  await page
    .getByRole('region', { name: 'Uniform #2' })
    .getByText(/p = 0\.30/)
    .waitFor();
  await page.mouse.wheel(0, -300);
  await eventually(async () => Number(await field(page, 'x from').inputValue())).toBeGreaterThan(
    0.2,
  );
  await enter(page, 't', 0);
  await page.mouse.move(...(await pointIn(plot(page, 'Solution of Geometric #1'), 0.7)));
  await page
    .getByRole('region', { name: 'Uniform #2' })
    .getByText('p = 0.1', { exact: true })
    .waitFor();
  await button(page, 'Play').click();
  await eventually(() => field(page, 't').inputValue()).toBe('0.2');

  await choose(page, 'Overlaid');
  await resize(1024, 640);
  await eventually(() => chartsFit(page)).toBe(true);
  await eventually(() =>
    colouredPixels(plot(page, 'Error of Geometric #1, Uniform #2')),
  ).toBeGreaterThan(200);
  await choose(page, 'x–t diagram');
  await eventually(() => colouredPixels(plot(page, 'x–t diagram of Uniform #2'))).toBeGreaterThan(
    10_000,
  );
  await page.keyboard.press('ControlOrMeta+Shift+L');
  await settled(page);
  await expectAccessible(page);

  await button(page, 'Take Uniform #2 out of the comparison').click();
  await page.getByText('Geometric #1 has an L1 error').waitFor();
  await button(page, 'Add run').click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Uniform #2/ })
    .click();
  await plot(page, 'x–t diagram of Uniform #2').waitFor();
});

test('History: rename, star, search, sort, delete with undo, run again, and load', async () => {
  const { page } = await openComparison();
  const names = () => page.getByRole('rowheader').allInnerTexts();
  await goTo(page, 'History');
  await field(page, 'Name of run #2').fill('Baseline');
  await eventually(names).toEqual(['Baseline', 'Sod’s tube']);
  await page.getByRole('columnheader').getByRole('button', { name: 'Run' }).click();
  await eventually(names).toEqual(['Sod’s tube', 'Baseline']);
  await field(page, 'Search runs').fill('geometric');
  await eventually(names).toEqual(['Sod’s tube']);
  await field(page, 'Search runs').fill('');
  await button(page, 'Star run 2').click();
  await field(page, 'Starred').check();
  await eventually(names).toEqual(['Baseline']);

  await button(page, 'Delete').click();
  await page.getByText('No run matches').waitFor();
  await page.keyboard.press('ControlOrMeta+z');
  await button(page, 'Run again').click();
  expect(await verdictOf(page)).toMatch(/^Uniform #3 has/);
  await goTo(page, 'History');
  await page.getByRole('row', { name: /#3/ }).getByRole('rowheader').click();
  await button(page, 'Load into Design').click();
  await plot(page, 'Cell widths').waitFor();
  expect([await field(page, 'Type').inputValue(), await field(page, 'Name').inputValue()]).toEqual([
    'uniform',
    'Baseline',
  ]);
});

test('a long run shows its progress and can be cancelled, and closing asks first', async () => {
  const session = await openSession(startElectron);
  const { page, app } = session;
  await choosePreset(page, 'sod');
  await choose(page, 'Time');
  await field(page, 'Step rule').selectOption('fixed');
  await field(page, 'Step').fill('1e-9');
  await button(page, 'Run beside uniform').click();
  await page
    .getByText(/ left$/)
    .first()
    .waitFor();
  await eventually(() => colouredPixels(plot(page, 'Solution of Random #1'))).toBeGreaterThan(200);
  await button(page, 'Cancel run 2').click();
  await page.getByRole('row', { name: /Uniform #2.*Cancelled/ }).waitFor();

  await session.answerClosing(0);
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await eventually(() => app.evaluate(() => globalThis.asked)).toEqual(['A run is under way.']);
  await button(page, 'Cancel run 1').waitFor();
  await eventually(() => session.stored(({ settings }) => settings.all().view)).toBe('compare');
  await session.restart();
  await session.page.getByRole('row', { name: /Random #1.*Interrupted/ }).waitFor();
});
