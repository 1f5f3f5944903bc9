import { expect, test } from 'vitest';
import { choose, choosePreset, field, plot, pointIn, runAlone } from './gestures.ts';
import { startElectron } from './hosts.ts';
import { eventually, expectAccessible, openSession } from './session.ts';

test('units chosen in the Problem panel reach the cursor and the time slider', async () => {
  const { page, draftWhen } = await openSession(startElectron);
  await choosePreset(page, 'dam-break');
  await choose(page, 'Problem');
  expect(await field(page, 'Units').inputValue()).toBe('SI');
  await field(page, 'Units').selectOption('own');
  await field(page, 'Length in').fill('<b>ft');
  await field(page, 'Time in').fill('min');
  await draftWhen(({ units }) => units?.time === 'min');
  await expectAccessible(page);

  const state = plot(page, 'Initial state and solution');
  await page.mouse.move(...(await pointIn(state, 0.25)));
  await eventually(() => state.getByRole('note').innerText()).toBe('1 <b>ft');
  await runAlone(page);
  expect(await field(page, 'Time').getAttribute('aria-valuetext')).toBe('t = 1 min');
});
