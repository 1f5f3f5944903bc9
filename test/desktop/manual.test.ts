import { expect, test } from 'vitest';
import { button, field, settled } from './gestures.ts';
import { HOSTS, startElectron } from './hosts.ts';
import { eventually, expectAccessible, openSession } from './session.ts';

const contents = (page) => page.getByRole('complementary', { name: 'Manual' });
const article = (page) => page.getByRole('article');
const turnTo = (page, name) => contents(page).getByRole('link', { name, exact: true }).click();

test.each(Object.keys(HOSTS))('every page of the manual opens offline, in %s', async (host) => {
  const { page, resize } = await openSession(HOSTS[host]);
  const origins = new Set();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await resize(1280, 720);
  await page.keyboard.press('F1');
  await article(page).waitFor();
  const titles = await contents(page).getByRole('link').allTextContents();
  expect(titles.length).toBeGreaterThan(20);

  for (const title of titles) {
    await article(page).locator('..').locator('.next a').click();
    await eventually(() => contents(page).locator('[aria-current]').textContent()).toBe(title);
    const faults = await article(page).evaluate(async (element) => {
      await Promise.all([...element.querySelectorAll('img')].map((image) => image.decode()));
      return {
        isTooWide: element.scrollWidth > element.clientWidth + 36,
        badFormulas: element.querySelectorAll('.katex-error').length,
      };
    });
    expect({ title, ...faults }).toEqual({ title, isTooWide: false, badFormulas: 0 });
  }
  expect([...origins]).toEqual([new URL(page.url()).origin]);
});

test('the manual is searched, remembers its place, and hands a case to Design', async () => {
  const session = await openSession(startElectron);
  const { page, draftWhen } = session;
  const scrolled = () => article(page).evaluate((element) => element.closest('section').scrollTop);
  await button(page, 'Manual').click();
  await article(page).waitFor();
  await page.keyboard.type('formulas heaviside\n');
  await article(page).getByRole('heading', { name: 'The case file' }).waitFor();
  await eventually(scrolled).toBeGreaterThan(200);
  await expectAccessible(page);
  await settled(page);
  const place = await scrolled();

  await field(page, 'Search the manual').fill('');
  await turnTo(page, 'Tutorial');
  await eventually(scrolled).toBe(0);
  await button(page, 'Back').click();
  await eventually(scrolled).toBe(place);

  const printed = JSON.parse(await article(page).locator('pre').first().textContent());
  await button(page, 'Open in Design').first().click();
  await draftWhen(({ name }) => name === printed.name);
  await page.keyboard.press('F1');
  await article(page).waitFor();
  await session.restart();
  await article(session.page).getByRole('heading', { name: 'The case file' }).waitFor();
});

test('a source opens in the browser, and no other kind of address does', async () => {
  const { app, page } = await openSession(startElectron);
  await app.evaluate(({ shell }) => {
    globalThis.opened = [];
    shell.openExternal = async (url) => globalThis.opened.push(url);
  });
  await page.evaluate(() => globalThis.open(location.href));
  await button(page, 'Manual').click();
  await turnTo(page, 'References');
  const source = article(page).locator('a[target]').first();
  await source.click();
  await eventually(() => app.evaluate(() => globalThis.opened)).toEqual([
    await source.evaluate((link) => link.href),
  ]);
  expect(app.windows()).toHaveLength(1);
});
