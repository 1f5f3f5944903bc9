import { join } from 'node:path';
import { Store } from '../../src/workspace/store/store.ts';
import { expect, test } from 'vitest';
import { save } from './file-gestures.ts';
import { button, choose, choosePreset, field, goTo, plot, settled } from './gestures.ts';
import { startElectron } from './hosts.ts';
import { eventually, expectAccessible, firstStart, openSession } from './session.ts';

const cellsOf = (region, row) => region.getByRole('row').nth(row).getByRole('cell').allInnerTexts();

test('a study from the paper’s gallery runs, is compared with another, and outlasts a restart', async () => {
  const session = await openSession(startElectron);
  let { page } = session;
  await goTo(page, 'Studies');
  await expectAccessible(page);
  await button(page, 'Start from the paper').click();
  await page.getByRole('button', { name: /Advection: the order/ }).click();
  await button(page, 'Run 5 members').click();
  const lastRow = () => cellsOf(page.getByRole('region', { name: 'Rows of table 1' }), 5);
  await eventually(async () => (await lastRow()).slice(1, 4)).toEqual(['320', '1.061e−10', '5.02']);
  await page.getByText('slope −5').waitFor();
  await expectAccessible(page);

  await field(page, 'Values of Cells').fill('20, 20');
  expect(await page.getByRole('alert').innerText()).toBe('Has the same value twice.');
  await field(page, 'Values of Cells').fill('20, 30');
  await button(page, 'Run 2 members').click();
  await page.getByRole('region', { name: 'Rows of table 2' }).waitFor();
  await page.getByRole('radio', { name: 'Stored' }).check();
  await page.getByLabel('Compare table 1').check();
  await eventually(() => session.stored(({ settings }) => settings.all()['studies.shown'])).toEqual(
    [2, 1],
  );

  await session.restart();
  ({ page } = session);
  await eventually(() =>
    page
      .getByRole('img', { name: /against cells/ })
      .locator('circle')
      .count(),
  ).toBe(7);
  const times = page.getByRole('img', { name: /against seconds/ });
  const leftOut = Number(/(\d+) disturbed/.exec(await times.getAttribute('aria-label'))?.[1] ?? 0);
  expect(await times.locator('circle').count()).toBe(7 - leftOut);
  await expectAccessible(page);
});

test('a convergence figure and its table are made from the list of fields', async () => {
  const session = await openSession(startElectron);
  const { page, home } = session;
  await choosePreset(page, 'advection-sine');
  await goTo(page, 'Studies');
  expect(await field(page, 'Values of Cells').inputValue()).toBe('20, 40, 80, 160');
  await field(page, 'Order').check();
  await button(plot(page, 'Values of Order'), '3').click();
  await expectAccessible(page);
  await button(page, 'Run 8 members').click();
  await button(page, 'Run with step rule “for accuracy”').click();
  await page.getByText('slope −7').waitFor();
  await button(page, 'Stop').waitFor({ state: 'detached' });
  await session.draftWhen(({ time }) => time.step === 'accuracy');
  await field(page, 'Times').uncheck();
  await eventually(() => session.stored(({ settings }) => settings.all()['studies.times'])).toBe(
    false,
  );

  const svg = String(await save(session, 'Save the plots as SVG', join(home, 'order.svg')));
  for (const words of ['Order 5', 'Order 7', 'slope −5', 'slope −7', '160'])
    expect(svg).toContain(`>${words}<`);
  expect(svg).not.toContain('seconds');
  const latex = String(await save(session, 'Save as LaTeX', join(home, 'order.tex')));
  expect(latex).toContain('Scheme order & cells & L1 (u) & order');
  expect(latex).not.toContain('seconds');
});

test('the list follows the case, and tells the cost of a finer run first', async () => {
  const { page } = await openSession(startElectron);
  await choosePreset(page, 'shu-osher');
  await goTo(page, 'Studies');
  await field(page, 'Values of Cells').fill('2000, 20000');
  await settled(page);
  expect(await field(page, 'Cost of the study').innerText()).toMatch(
    /With no exact solution, the errors need a finer run, which takes about/,
  );

  await goTo(page, 'Design');
  await choose(page, 'Mesh');
  await field(page, 'Follow the waves').check();
  await goTo(page, 'Studies');
  await button(page, 'Vary the levels').click();
  expect(await field(page, 'Values of Levels').inputValue()).toBe('0, 1, 2, 3');
  expect(await field(page, 'Cells').isChecked()).toBe(false);
});

test('a stored plan with a field that the list lacks still shows and runs', async () => {
  const { page } = await firstStart(startElectron, (file) => {
    const store = new Store(file);
    store.settings.set('studies.plan', [{ field: ' snapshots', text: '1, 2' }]);
    store.close();
  });
  await goTo(page, 'Studies');
  expect(await field(plot(page, 'Other'), 'Values of Snapshots').inputValue()).toBe('1, 2');
  await button(page, 'Run 2 members').click();
  await page.getByText('Snapshots = 2').waitFor();
});

test('the Lab follows a drag, a key and a formula, and gives the paper’s table', async () => {
  const { page } = await openSession(startElectron);
  await goTo(page, 'Lab');
  const weights = page.getByRole('region', { name: 'Weights' });
  const before = await cellsOf(weights, 1);
  await expectAccessible(page);

  const { x, y } = await button(page, 'Face 3').boundingBox();
  await page.mouse.move(x + 7, y + 12);
  await page.mouse.down();
  await page.mouse.move(x + 900, y + 12, { steps: 4 });
  await page.mouse.up();
  await eventually(() => page.getByLabel('Faces c').inputValue()).toBe(
    '-2.6, -1.4, 0.39, 0.4, 1, 2.3',
  );
  expect(await cellsOf(weights, 1)).not.toEqual(before);
  await button(page, 'Target').press('ArrowRight');
  await eventually(() => page.getByLabel('Target c*').inputValue()).toBe('0.42');

  await page.getByLabel('f(x)').fill('sqrt(x)');
  await page.getByText(/not finite/).waitFor();
  await page.getByLabel('f(x)').fill('x^2');
  await eventually(async () => (await cellsOf(weights, 2))[1]).toBe('1.000');

  await goTo(page, 'Studies');
  await page.getByRole('radio', { name: 'The paper' }).check();
  await page.getByRole('button', { name: /A jump, from cell averages/ }).click();
  await button(page, 'Convergence table').click();
  await eventually(async () =>
    (await cellsOf(page.getByRole('region', { name: 'Rows of table 1' }), 20)).slice(1),
  ).toEqual(['2.725e−37', '6.00']);
  await expectAccessible(page);
});

test('the paper’s Test 6 says what is reproduced, and offers a remedy for what is not', async () => {
  const { page } = await openSession(startElectron);
  await goTo(page, 'Studies');
  await choose(page, 'The paper');
  await page.getByRole('button', { name: /against CWENO/ }).click();
  await button(page, 'Run 8 members').click();
  const claims = page.getByRole('list', { name: 'Against the paper' });
  await claims
    .getByText(/^Reproduced At order 5 the paper finds its weights more accurate/)
    .waitFor();
  await claims.getByText(/^Not reproduced At order 7 .* breaks down/).waitFor();
  expect(await page.locator('td.error').count()).toBe(0);
  await button(page, 'Run with optimal weights').click();
  const rows = page.getByRole('region', { name: 'Rows of table 2' });
  await eventually(() => rows.getByText('against a finer run').count()).toBe(8);
});
