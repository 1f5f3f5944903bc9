import { expect, test } from 'vitest';
import { button, choose, choosePreset, field, goTo } from './gestures.ts';
import { startElectron } from './hosts.ts';
import { eventually, expectAccessible, openSession } from './session.ts';

test('the weights follow the order, a scalar has its limiter, and a study offers its cure', async () => {
  const { page } = await openSession(startElectron);
  await choosePreset(page, 'advection-sine');
  await choose(page, 'Scheme');
  const weights = () => field(page, 'Weights').locator('option:checked').innerText();
  expect(await weights()).toBe('Auto: Efficient');
  await field(page, 'Order').selectOption('7');
  await eventually(weights).toBe('Auto: Efficient, optimal');
  expect(await page.getByLabel('Keep u within its bounds').isChecked()).toBe(true);
  await field(page, 'Weights').selectOption('z');
  await field(page, 'Order').selectOption('5');
  expect(await weights()).toBe('WENO-Z');
  await field(page, 'Weights').selectOption('automatic');

  await goTo(page, 'Studies');
  await button(page, 'Run 4 members').click();
  await page.getByText(/the error of the time steps \(rk3\) hides/).waitFor();
  await expectAccessible(page);
  await button(page, 'Run with step rule “for accuracy”').click();
  const lastRow = page.getByRole('region', { name: 'Rows of table 2' }).getByRole('row').nth(4);
  await eventually(async () =>
    Number((await lastRow.getByRole('cell').allInnerTexts())[3]),
  ).toBeGreaterThan(4.9);
});
