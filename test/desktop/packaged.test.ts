import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { listPackage } from '@electron/asar';
import { archFromString, build, Platform } from 'electron-builder';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { chooseBackend } from '../../src/native/choice.ts';
import { save } from './file-gestures.ts';
import { button, choose, choosePreset, field, goTo, picturesShown, verdictOf } from './gestures.ts';
import { FLAGS, startElectron, temporaryHome } from './hosts.ts';
import { eventually, openSession } from './session.ts';

// It is built outside the checkout, so that it cannot borrow a module from there.
const output = temporaryHome();
const electronDist = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const EXECUTABLES = {
  linux: 'shockgrid-desktop',
  win32: 'Shockgrid.exe',
  darwin: 'Shockgrid.app/Contents/MacOS/Shockgrid',
};
let archive, executablePath;

beforeAll(
  () =>
    build({
      targets: Platform.current().createTarget('dir', archFromString(process.arch)),
      config: {
        directories: { output: output.home },
        ...(electronDist && { electronDist }),
        afterPack({ appOutDir, packager }) {
          archive = join(packager.getResourcesDir(appOutDir), 'app.asar');
          executablePath = join(appOutDir, EXECUTABLES[process.platform]);
        },
      },
    }),
  600_000,
);
afterAll(output.remove);

test('the package holds no development dependency, and no second Node', () => {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const packaged = listPackage(archive).flatMap(
    (path) =>
      /^\/node_modules\/((?:@[^/]+\/)?[^/]+)\/package\.json$/.exec(
        path.replaceAll('\\', '/'),
      )?.[1] ?? [],
  );
  expect(packaged).toContain('better-sqlite3');
  expect(packaged).not.toContain('node');
  expect(packaged.filter((name) => packages[`node_modules/${name}`].dev)).toEqual([]);
});

test('the packaged application solves, stores and draws', async () => {
  // A stand-in for Electron may have an application of its own, so it is handed the archive.
  const launch = electronDist ? { args: [archive, ...FLAGS] } : { executablePath, args: FLAGS };
  const session = await openSession((home, complaints) => startElectron(home, complaints, launch));
  const { app, page, stored } = session;
  const appPath = await app.evaluate(({ app }) => app.getAppPath());
  expect(realpathSync.native(appPath)).toBe(realpathSync.native(archive));

  await goTo(page, 'Gallery');
  await eventually(() => picturesShown(page)).toBeGreaterThanOrEqual(12);
  await button(page, 'Open in Design').first().click();
  await eventually(() => field(page, 'Name').inputValue()).toBe('Sod’s shock tube');
  await button(page, 'Undo').first().click();

  await choosePreset(page, 'sod');
  await button(page, 'Run beside uniform').click();
  await verdictOf(page);
  const errors = stored(({ runs }) => runs.list()).map(({ errors }) => errors.rho.l1);
  expect(errors).toEqual([expect.closeTo(0.002, 2.5), expect.closeTo(0.002, 2.5)]);

  const kernels = stored(({ runs }) => runs.list()).map(({ kernel }) => kernel);
  expect(new Set(kernels)).toEqual(new Set([chooseBackend().name]));

  await button(page, 'Export').click();
  const png = await save(session, 'The plot as PNG', join(session.home, 'a.png'));
  expect(png.toString('latin1', 1, 4)).toBe('PNG');

  // Live has a thread and a module of its own, and so large a run has helper threads.
  await goTo(page, 'Design');
  await field(page, 'Live').check();
  await page.getByText('Live solution').waitFor();
  await field(page, 'Cells').fill('16384');
  await choose(page, 'Time');
  await field(page, 'End time').fill('0.005');
  await button(page, 'Run alone').click();
  expect(await verdictOf(page)).toMatch(/L1 error of \d\.\d\de−5/);
});
