import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { preset } from '../../src/core/index.ts';
import { dropFromDisk, open } from './file-gestures.ts';
import { button } from './gestures.ts';
import { databaseIn, startElectron, temporaryHome } from './hosts.ts';
import { openSession } from './session.ts';

const OPEN = 'Open a case, a mesh or a table';
const FACES = 'x\n0\n0.1\n0.3\n0.5\n0.8\n1\n';

/** Asks the bridge for a file, as the page would, and has the dialog choose this one. */
async function saveAs({ app, page }, filePath, method, ...args) {
  await app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async (_, options) => ((globalThis.offered = options), { filePath });
  }, filePath);
  return page.evaluate(([method, args]) => globalThis.shockgrid[method](...args), [method, args]);
}

function solved(page, source) {
  return page.evaluate(async (source) => {
    const { ids } = (await globalThis.shockgrid.call('start', { case: source })).value;
    return (await globalThis.shockgrid.call('complete', { ids, policy: 'auto' })).value[0];
  }, source);
}

test('no save or export replaces the database or an opened file, but a case can be saved again', async () => {
  const session = await openSession(startElectron);
  const { page, home, draftWhen } = session;
  const [source, linked, dropped] = ['a.json', 'a.csv', 'b.csv'].map((name) => join(home, name));
  writeFileSync(
    source,
    '{ "name": "A", "problem": "sod", "mesh": { "type": "file", "path": "a.csv" } }',
  );
  for (const file of [linked, dropped]) writeFileSync(file, FACES);
  await open(session, OPEN, source);
  await draftWhen(({ name }) => name === 'A');
  await dropFromDisk(session, dropped);
  await button(page, 'Cancel').click();

  const { id } = await solved(page, 'sod');
  const request = { of: 'runs', ids: [id], format: 'shockgrid' };
  const refused = { refusal: { reason: expect.stringContaining('would be lost') } };
  for (const file of [databaseIn(home), `${databaseIn(home)}-wal`, linked, dropped]) {
    expect(await saveAs(session, file, 'saveFile', 'a.csv', 'new')).toMatchObject(refused);
    expect(await saveAs(session, file, 'saveExport', 'a.shockgrid', request)).toMatchObject(
      refused,
    );
  }
  expect(await saveAs(session, source, 'saveFile', 'a.json', 'new')).toEqual({ value: true });
  const contents = [source, linked, dropped].map((file) => readFileSync(file, 'utf8'));
  expect(contents).toEqual(['new', FACES, FACES]);
});

test('a dialog starts in the last folder, also after a restart', async () => {
  const session = await openSession(startElectron);
  const folder = join(session.home, 'results');
  mkdirSync(folder);
  await saveAs(session, join(folder, 'a.csv'), 'saveFile', 'a.csv', FACES);
  await session.restart();
  const offered = () => session.app.evaluate(() => globalThis.offered.defaultPath);

  await saveAs(session, '', 'saveFile', 'b.csv', FACES);
  expect(await offered()).toBe(join(folder, 'b.csv'));
  await session.app.evaluate(({ dialog }) => {
    dialog.showOpenDialog = async (_, options) => (
      (globalThis.offered = options),
      { filePaths: [] }
    );
  });
  await session.page.evaluate(() => globalThis.shockgrid.openFile());
  expect(await offered()).toBe(folder);
});

test('the application quits in order after a run on several threads', async () => {
  const { home, remove } = temporaryHome();
  onTestFinished(remove);
  const { app, page, close } = await startElectron(home);
  const exited = once(app.process(), 'exit');
  const problem = { ...preset('sod').problem, endTime: 0.002 };
  const run = await solved(page, { problem, mesh: { type: 'uniform', cells: 20_000 } }).finally(
    close,
  );
  expect([run.status, await exited]).toEqual(['done', [0, null]]);
});
