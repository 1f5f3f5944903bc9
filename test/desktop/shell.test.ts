import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { button, drop, field } from './gestures.ts';
import {
  ELECTRON_ARGUMENTS,
  environmentIn,
  FLAGS,
  startElectron,
  startServed,
  temporaryHome,
} from './hosts.ts';
import { eventually, firstStart, openSession } from './session.ts';

const FACES = [0, 0.1, 0.3, 0.5, 0.6, 0.8, 1];

const ofWindow = ({ app }, method) =>
  app.evaluate(({ BrowserWindow }, method) => BrowserWindow.getAllWindows()[0][method](), method);

function writeCaseWithMesh(folder) {
  const files = [join(folder, 'case.json'), join(folder, 'faces.csv')];
  writeFileSync(
    files[0],
    JSON.stringify({
      name: 'From a file',
      problem: 'sod',
      mesh: { type: 'file', path: 'faces.csv' },
    }),
  );
  writeFileSync(files[1], FACES.join('\n'));
  return files;
}

test('the menu opens and saves files, and a dropped file is taken or refused', async () => {
  const { app, page, home, draftWhen } = await openSession(startElectron);
  const [caseFile] = writeCaseWithMesh(home);
  const saved = join(home, 'saved.json');
  const chooseFromMenu = (id) =>
    app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);
  await app.evaluate(
    ({ dialog }, [caseFile, filePath]) => {
      dialog.showOpenDialog = async () => ({ filePaths: [caseFile] });
      dialog.showSaveDialog = async () => ({ filePath });
    },
    [caseFile, saved],
  );

  await chooseFromMenu('open');
  const draft = await draftWhen(({ name }) => name === 'From a file');
  expect(draft.mesh.faces).toEqual(FACES);
  await chooseFromMenu('saveCase');
  await eventually(() => existsSync(saved)).toBe(true);
  expect(JSON.parse(readFileSync(saved, 'utf8'))).toEqual(draft);

  await drop(page, 'bad.csv', '0\n2\n1');
  await page.getByRole('alert').getByText('bad.csv, line 3: positions must increase').waitFor();
  await button(page, 'Cancel').click();
  await drop(page, 'wide.csv', 'x\n0\n2\n4\n5\n6\n8');
  await button(page, 'Import').click();
  await draftWhen(({ mesh }) => mesh.faces.join() === '0,0.25,0.5,0.625,0.75,1');
});

test('a browser opens a case together with its mesh file, and downloads the mesh', async () => {
  const { page, home } = await openSession(startServed);
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Open a case, a mesh or a table').click(),
  ]);
  await chooser.setFiles(writeCaseWithMesh(home));
  await eventually(() => field(page, 'Name').inputValue()).toBe('From a file');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Save the mesh as CSV').click(),
  ]);
  expect(download.suggestedFilename()).toBe('From a file mesh.csv');
  expect(readFileSync(await download.path(), 'utf8')).toBe(`x\n${FACES.join('\n')}\n`);
});

test('the renderer is confined, a second start yields to the first, and the size is kept', async () => {
  const session = await openSession(startElectron);
  const { app, page, home } = session;
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual([
    'undefined',
    'undefined',
  ]);
  expect(await page.evaluate(() => globalThis.shockgrid.call('detail', { id: -1 }))).toMatchObject({
    refusal: { field: 'id' },
  });
  expect(
    await app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    ),
  ).toMatchObject({ sandbox: true, contextIsolation: true });

  const second = spawn(await app.evaluate(() => process.execPath), ELECTRON_ARGUMENTS, {
    env: environmentIn(home),
    stdio: 'ignore',
  });
  expect(await once(second, 'exit')).toEqual([0, null]);

  // This size fits a screen of 1,024 by 768.
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1024, 650));
  await eventually(() => ofWindow(session, 'getSize')).toEqual([1024, 650]);
  await session.restart();
  await eventually(() => ofWindow(session, 'getSize')).toEqual([1024, 650]);
});

test('a window that is never ready to show still appears, and within the screen', async () => {
  const args = ['test/desktop/without-first-paint.cjs', ...FLAGS];
  const session = await firstStart((home, complaints) => startElectron(home, complaints, { args }));
  await eventually(() => ofWindow(session, 'isVisible')).toBe(true);
  const [width, height] = await ofWindow(session, 'getSize');
  const room = await session.app.evaluate(({ screen }) => screen.getPrimaryDisplay().workAreaSize);
  expect(width).toBeLessThanOrEqual(room.width);
  expect(height).toBeLessThanOrEqual(room.height);
});

// Other systems always have a display.
test.runIf(process.platform === 'linux').each([
  ['There is no display', { DISPLAY: '', WAYLAND_DISPLAY: '' }],
  ['Electron cannot be downloaded', { ELECTRON_OVERRIDE_DIST_PATH: 'no-such-folder' }],
])('%s: "npm start" says so and serves', async (obstacle, settings) => {
  const { home, remove } = temporaryHome();
  const start = spawn(process.execPath, ['scripts/start.ts'], {
    env: { ...environmentIn(home), ...settings },
  });
  const [said, exited] = [text(start.stderr), once(start, 'exit')];
  try {
    for await (const line of createInterface(start.stdout)) {
      if (!line.startsWith('http:')) continue;
      expect(await (await fetch(line)).text()).toContain('<title>Shockgrid</title>');
      break;
    }
  } finally {
    start.kill();
    await exited.finally(remove);
  }
  expect(await said).toContain(
    `${obstacle}, so Shockgrid is served to a browser instead.\nOpen that address`,
  );
});
