import { describe, expect, test } from 'vitest';
import { meshQuality } from '../../src/core/mesh/quality.ts';
import {
  button,
  choosePreset,
  colouredPixels,
  dragHandle,
  field,
  goTo,
  plot,
  settled,
  verdictOf,
} from './gestures.ts';
import { HOSTS } from './hosts.ts';
import { eventually, expectAccessible, openSession } from './session.ts';

const MARKUP = '<img src=x onerror=console.error(1)>';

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

  test('draw a mesh with the mouse, run it, compare it with uniform, restart and reopen it', async () => {
    const session = await openSession(start);
    let { page } = session;
    await choosePreset(page, 'sod');
    await field(page, 'Name').fill(MARKUP);
    await dragHandle(page, 4, 0, 0.2);
    await dragHandle(page, 1, 0, -0.2);
    await button(page, 'Run alone').click();
    expect(await verdictOf(page)).toMatch(/^Curve #1 has an L1 error of/);
    const { smallestAt, largestWidth, smallestWidth } = meshQuality(
      session.stored(({ runs }) => runs.facesOf(1)),
    );
    expect(smallestAt).toBeCloseTo(0.75, 1);
    expect(largestWidth / smallestWidth).toBeGreaterThan(2);

    await goTo(page, 'Design');
    await page.getByText('Last solution, #1').waitFor();
    await button(page, 'Run beside uniform').click();
    await plot(page, 'Error of Uniform #3').waitFor();
    const verdict = await verdictOf(page);
    const [drawn, uniform] = session.stored(({ runs }) =>
      [2, 3].map((id) => runs.record(id).errors.rho.l1),
    );
    expect(verdict).toMatch(
      drawn < uniform ? /^Curve #2 .* Uniform #3/ : /^Uniform #3 .* Curve #2/,
    );
    await goTo(page, 'History');
    await field(page, 'Notes').fill(MARKUP);
    await eventually(() =>
      session.stored(({ runs, settings }) => [runs.record(3).notes, settings.all().view]),
    ).toEqual([MARKUP, 'history']);

    await session.restart();
    ({ page } = session);
    expect(await field(page, 'Notes').inputValue()).toBe(MARKUP);
    expect(await page.getByRole('rowheader', { name: MARKUP }).count()).toBe(3);
    expect(await page.locator('main img').count()).toBe(0);
    await field(page, 'Select run 1').check();
    await field(page, 'Select run 3').check();
    await button(page, 'Compare selected').click();
    expect(await verdictOf(page)).toBe(verdict.replace('#2', '#1'));
    await eventually(() => colouredPixels(plot(page, 'Solution of Curve #1'))).toBeGreaterThan(300);
    expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(MARKUP);
    await goTo(page, 'Design');
    expect([
      await field(page, 'Type').inputValue(),
      await field(page, 'Name').inputValue(),
    ]).toEqual(['curve', MARKUP]);
  });
});
