import { expect, test } from 'vitest';
import { button, choose, field, goTo, runAlone } from './gestures.ts';
import { startElectron } from './hosts.ts';
import { openSession } from './session.ts';

test('the manual leads to the shock in a nozzle of one’s own', async () => {
  const { page } = await openSession(startElectron);
  await goTo(page, 'Manual');
  await page.getByRole('link', { name: 'Find the shock in a nozzle' }).first().click();
  await button(page, 'Open in Design').click();
  await choose(page, 'Problem');
  await field(page, 'Geometry').selectOption({ label: 'Round duct or nozzle' });
  await field(page, 'Radius r(x)').fill('x (mm),r (mm)\n0,30\n40,10\n90,20');
  await page.getByText(/r \(mm\). is converted from mm/).waitFor();
  await field(page, 'Domain: right end').fill('0.09');
  await field(page.getByRole('group', { name: 'Right boundary' }), 'Pressure').fill('3.75e5');
  await field(page, 'Live').check();
  await page
    .getByRole('status', { name: 'Live error' })
    .getByText(/A shock stands at/)
    .waitFor();
  await runAlone(page);
  await field(page, 'Variable').selectOption({ label: 'Mach number M' });

  // By the normal-shock relations, three quarters of the reservoir's pressure put it at x = 0.052236.
  const words = await page.getByText(/settled at .* A shock stands at/).textContent();
  const [x, margin] = /x = (\S+) ± (\S+)\. /.exec(words).slice(1).map(Number);
  expect(Math.abs(x - 0.052236)).toBeLessThan(margin);
});
