import axe from 'axe-core';
import { expect, onTestFinished, vi } from 'vitest';
import { Store } from '../../src/workspace/store/store.ts';
import { goTo } from './gestures.ts';
import { databaseIn, temporaryHome } from './hosts.ts';

const PATIENCE = { timeout: 60_000 };

/**
 * Starts the application in a fresh data folder for one test, which fails on any console error.
 * `prepare` may first put a database at the path that it is given.
 */
export async function firstStart(start, prepare) {
  const { home, remove } = temporaryHome();
  prepare?.(databaseIn(home));
  const complaints = [];
  const session = {
    home,
    ...(await start(home, complaints)),
    async restart() {
      await session.close();
      Object.assign(session, await start(home, complaints));
    },
    /** Reads the database, as a command would. */
    stored(read) {
      const store = new Store(databaseIn(home));
      try {
        return read(store);
      } finally {
        store.close();
      }
    },
    /** Waits until the draft, as the window has saved it, passes `check`, and returns it. */
    draftWhen: (check) =>
      vi.waitUntil(() => {
        const { draft } = session.stored(({ settings }) => settings.all());
        return draft && check(draft) && draft;
      }, PATIENCE),
  };
  onTestFinished(async () => {
    await session.close().finally(remove);
    expect(complaints).toEqual([]);
  });
  return session;
}

/** The same, gone on to Design with its first draft. */
export async function openSession(start) {
  const session = await firstStart(start);
  await goTo(session.page, 'Design');
  return session;
}

export const eventually = (read) => expect.poll(read, PATIENCE);

export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`),
  ).toEqual([]);
}
