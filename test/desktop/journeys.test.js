import { describe, expect, test } from 'vitest';
import { button, colouredPixels, goTo, plot, settled, verdictOf } from './gestures.js';
import { HOSTS } from './hosts.js';
import { eventually, expectAccessible, openSession } from './session.js';

describe.each(Object.entries(HOSTS))('%s', (_, start) => {
  test('one button solves Shu–Osher beside uniform, and both runs outlast a restart', async () => {
    const session = await openSession(start);
    await settled(session.page);
    await expectAccessible(session.page);
    await button(session.page, 'Run beside uniform').click();
    const verdict = await verdictOf(session.page);
    expect(verdict).toMatch(/Random #1.*Uniform #2|Uniform #2.*Random #1/);
    await expectAccessible(session.page);
    await eventually(() => session.stored(({ settings }) => settings.all())).toMatchObject({
      view: 'compare',
      compared: [1, 2],
    });

    await session.restart();
    const { page } = session;
    expect(await verdictOf(page)).toBe(verdict);
    for (const run of ['Random #1', 'Uniform #2']) {
      await eventually(() => colouredPixels(plot(page, `Solution of ${run}`))).toBeGreaterThan(500);
    }
    await goTo(page, 'History');
    await eventually(() => page.getByRole('row', { name: /Shu–Osher.*256.*Done/ }).count()).toBe(2);
    await expectAccessible(page);
  });
});
