import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { app, dialog, Menu } from 'electron';
import { defaultDatabaseFile } from '../workspace/disk/location.ts';
import { protectDatabase } from '../workspace/disk/protection.ts';
import { Workspace } from '../workspace/workspace.ts';
import { askBeforeClosing } from './closing.ts';
import { connect } from './ipc.ts';
import { applicationMenu } from './menu.ts';
import { mayStart } from './sandbox.ts';
import { openWindow } from './window.ts';

const databaseFile = defaultDatabaseFile();
/** In a packaged application, the worker lies beside the archive. */
const workerFile = join(__dirname, 'worker.cjs').replace(/app\.asar(?=[/\\])/, '$&.unpacked');

function start(): void {
  if (!mayStart()) return app.quit();
  protectDatabase(databaseFile);
  const workspace = new Workspace({ databaseFile, workerFile, interactive: true });
  const window = openWindow(workspace.store.settings);
  connect(window, workspace);
  askBeforeClosing(window, workspace);
  Menu.setApplicationMenu(applicationMenu(window));

  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void workspace.close().finally(() => app.quit());
  });
}

async function launch(): Promise<void> {
  // Electron accepts only a folder that exists.
  mkdirSync(dirname(databaseFile), { recursive: true });
  app.setPath('userData', dirname(databaseFile));
  // The installer's shortcut has this name, by which the taskbar knows its window.
  if (process.platform === 'win32') app.setAppUserModelId('org.shockgrid.app');
  // Under `npm run dev`, a rebuilt application starts before the last one has ended.
  if (!import.meta.env.DEV && !app.requestSingleInstanceLock()) return app.quit();
  await app.whenReady();
  start();
}

launch().catch((error: Error) => {
  dialog.showErrorBox('Shockgrid cannot start', error.message);
  app.exit(1);
});
