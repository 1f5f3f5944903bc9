import { test } from 'vitest';
import { storeRamp } from '../support/moving-mesh.ts';
import { button, enter, goTo, plot, pointIn, settled } from './gestures.ts';
import { startElectron } from './hosts.ts';
import { openSession } from './session.ts';

test('History and Compare show each snapshot on its own cells', async () => {
  const { page, stored } = await openSession(startElectron);
  stored(storeRamp);
  await goTo(page, 'History');
  await page.getByText('Ramp').first().click();
  await plot(page, 'Last state').waitFor();
  await button(page, 'Open plots').click();

  const pane = page.getByRole('region', { name: 'Uniform #1' });
  await page.mouse.move(0, 0);
  await pane.getByText('9 cells').waitFor();
  await enter(page, 't', 0.1);
  await page.mouse.move(0, 0);
  await pane.getByText('11 cells').waitFor();
  await settled(page);
  // The last cell, which lies past as many as the case's mesh has.
  await page.mouse.move(...(await pointIn(plot(page, 'Solution of Uniform #1'), 0.93)));
  await pane.getByText('u = 0.8375').waitFor();
});
