import { expect, test } from 'vitest';
import { button, choose, choosePreset, colouredPixels, field, goTo, runAlone } from './gestures.ts';
import { startElectron } from './hosts.ts';
import { eventually, expectAccessible, openSession } from './session.ts';

test('a steady flow is set up, solved live and run, and says whether it has settled', async () => {
  const { page } = await openSession(startElectron);
  await choosePreset(page, 'nozzle');
  await field(page, 'Live').check();
  await page.getByText(/at the steady state/).waitFor();

  await choose(page, 'Problem');
  const outlet = page.getByRole('group', { name: 'Right boundary' });
  await outlet.getByRole('button', { name: /^Use a table/ }).click();
  await field(outlet, 'Pressure').fill('0 1\n20 0.75');
  await outlet.getByText(/must cover the run/).waitFor();
  await field(outlet, 'Pressure').fill('0 1\n20 0.75\n300 0.75');
  await expectAccessible(page);
  await runAlone(page);
  await page.getByText(/The flow settled at/).waitFor();
  await eventually(() =>
    colouredPixels(page.getByRole('img', { name: 'Change against time' })),
  ).toBeGreaterThan(50);
  await expectAccessible(page);

  await goTo(page, 'Design');
  await choose(page, 'Time');
  expect(await page.getByLabel('Stop at a steady state').isChecked()).toBe(true);
  await field(page, 'End time').fill('40');
  await button(page, 'Run alone').click();
  await page.getByText(/has not settled by the end time 40/).waitFor();
});
