import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listPackage } from '@electron/asar';
import { build, Platform } from 'electron-builder';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { save } from './file-gestures.ts';
import { button, choose, choosePreset, field, goTo, verdictOf } from './gestures.ts';
import { startElectron, temporaryHome } from './hosts.ts';
import { openSession } from './session.ts';

// It is built outside the checkout, so that it cannot borrow a module from there.
const output = temporaryHome();
const archive = join(output.home, 'linux-unpacked', 'resources', 'app.asar');
const electronDist = process.env.ELECTRON_OVERRIDE_DIST_PATH;

beforeAll(() =>
  build({
    targets: Platform.LINUX.createTarget('dir'),
    config: { directories: { output: output.home }, ...(electronDist && { electronDist }) },
  }),
);
afterAll(output.remove);

test('the package holds no development dependency, and no second Node', () => {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const packaged = listPackage(archive).flatMap(
    (path) => /^\/node_modules\/((?:@[^/]+\/)?[^/]+)\/package\.json$/.exec(path)?.[1] ?? [],
  );
  expect(packaged).toContain('better-sqlite3');
  expect(packaged).not.toContain('node');
  expect(packaged.filter((name) => packages[`node_modules/${name}`].dev)).toEqual([]);
});

test('the packaged application solves, stores and draws', async () => {
  const session = await openSession((home, complaints) => startElectron(home, complaints, archive));
  const { app, page, stored } = session;
  expect(await app.evaluate(({ app }) => app.getAppPath())).toBe(archive);

  await choosePreset(page, 'sod');
  await button(page, 'Run beside uniform').click();
  await verdictOf(page);
  const errors = stored(({ runs }) => runs.list()).map(({ errors }) => errors.rho.l1);
  expect(errors).toEqual([expect.closeTo(0.002, 2.5), expect.closeTo(0.002, 2.5)]);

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
