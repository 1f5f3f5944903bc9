import { copyFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import cards from '../../resources/examples/gallery/index.json' with { type: 'json' };
import { recorded } from '../release/fixtures.ts';
import { button, card, choose, field, gainOf, goTo, picturesShown, settled } from './gestures.ts';
import { HOSTS, startElectron } from './hosts.ts';
import { eventually, expectAccessible, firstStart, openSession } from './session.ts';

const viewOf = (page) => page.getByRole('navigation').locator('[aria-current]').innerText();

async function openExample(page, title) {
  await goTo(page, 'Gallery');
  await button(card(page, title), 'Open in Design').click();
  await eventually(() => field(page, 'Name').inputValue()).toBe(title);
}

test.each(Object.entries(HOSTS))('%s: one click shows a tenfold gain', async (_, start) => {
  const { page, stored } = await firstStart(start);
  expect(await viewOf(page)).toBe('Gallery');
  await eventually(() => picturesShown(page)).toBe(cards.length);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await settled(page);
    await expectAccessible(page);
  }

  await page
    .getByRole('article')
    .first()
    .dblclick({ position: { x: 200, y: 100 } });
  const { gain, verdict } = await gainOf(page);
  expect(verdict).toMatch(/^Adaptive #1 .* than that of Uniform #2, for the same work\.$/);
  expect(gain).toBeGreaterThanOrEqual(10);
  expect(cards[0].sentence).toContain(`${gain} times lower`);
  expect(stored(({ runs }) => runs.list())).toHaveLength(2);
  await goTo(page, 'Design');
  expect(await field(page, 'Name').inputValue()).toBe('Shu–Osher');
});

test('every card opens a valid case, and the keyboard runs one', async () => {
  const { page } = await firstStart(startElectron);
  for (const { title } of cards) {
    await openExample(page, title);
    await settled(page);
    expect(await page.getByRole('alert').allInnerTexts(), title).toEqual([]);
    expect(await button(page, 'Run alone').isEnabled(), title).toBe(true);
  }

  await page.keyboard.press('ControlOrMeta+g');
  expect(await page.getByRole('button', { name: /^(Back to|Continue with)/ }).count()).toBe(0);
  await button(card(page, cards[1].title), 'Open in Design').focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect(cards[2].sentence).toContain(`${(await gainOf(page)).gain} times lower`);
});

test('an example opens on its verdict, though Compare last showed its probes', async () => {
  const { page } = await firstStart(startElectron);
  const { title } = cards.find(({ name }) => name === 'laboratory-tube');
  const runIt = () => card(page, title).dblclick({ position: { x: 200, y: 100 } });
  await runIt();
  const { gain } = await gainOf(page);
  await choose(page, 'Probes');
  await goTo(page, 'Gallery');
  await runIt();
  // The third run was the finer one, for the errors.
  await eventually(async () => (await gainOf(page)).verdict).toMatch(/#4 .* #5, for the same work/);
  expect((await gainOf(page)).gain).toBe(gain);
});

test('an example never costs the user’s draft, even after a restart', async () => {
  const session = await openSession(startElectron);
  await field(session.page, 'Name').fill('Mine');
  const mine = await session.draftWhen(({ name }) => name === 'Mine');
  await openExample(session.page, cards[0].title);
  await session.page
    .getByText(`Opened the example “${cards[0].title}”.`)
    .locator('..')
    .getByRole('button', { name: 'Undo' })
    .click();
  expect(await session.draftWhen(({ name }) => name === 'Mine')).toEqual(mine);

  for (const { title } of cards.slice(1, 3)) await openExample(session.page, title);
  await session.draftWhen(({ name }) => name === cards[2].title);
  await session.restart();
  expect(await viewOf(session.page)).toBe('Design');
  await goTo(session.page, 'Gallery');
  await button(session.page, 'Back to Mine').click();
  expect(await session.draftWhen(({ name }) => name === 'Mine')).toEqual(mine);
  await goTo(session.page, 'Gallery');
  await button(session.page, 'Continue with Mine').click();
  expect(await viewOf(session.page)).toBe('Design');
});

test.each([
  ['Design', {}],
  ['History', { view: 'history' }],
])('a user of release 0.1 returns to %s and their draft', async (view, settings) => {
  const draft = { ...recorded('saved-case'), name: 'From 0.1' };
  const { page } = await firstStart(startElectron, (file) => {
    mkdirSync(dirname(file), { recursive: true });
    copyFileSync('test/fixtures/format-2.db', file);
    const db = new Database(file);
    db.exec('DELETE FROM settings');
    for (const [key, value] of Object.entries({ draft, ...settings }))
      db.prepare('INSERT INTO settings VALUES (?, ?)').run(key, JSON.stringify(value));
    db.close();
  });
  expect(await viewOf(page)).toBe(view);
  await goTo(page, 'Design');
  expect(await field(page, 'Name').inputValue()).toBe('From 0.1');
});
