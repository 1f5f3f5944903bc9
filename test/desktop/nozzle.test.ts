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
  await field(page, 'Area A(x)').fill('0 2.5\n1 1\n2 2');
  await field(page, 'Domain: right end').fill('2');
  await field(page.getByRole('group', { name: 'Right boundary' }), 'Pressure').fill('3.75e5');
  await runAlone(page);
  await field(page, 'Variable').selectOption({ label: 'Mach number M' });

  // By the normal-shock relations, three quarters of the reservoir's pressure put it at x = 1.4003.
  const words = await page.getByText(/A shock stands at/).textContent();
  const [x, margin] = /x = (\S+) ± (\S+)\./.exec(words).slice(1).map(Number);
  expect(Math.abs(x - 1.4003)).toBeLessThan(margin);
});
