import { dirname, join } from 'node:path';
import { app, dialog, Menu } from 'electron';
import { defaultDatabaseFile } from '../workspace/disk/location.ts';
import { protectDatabase } from '../workspace/disk/protection.ts';
import { Workspace } from '../workspace/workspace.ts';
import { askBeforeClosing } from './closing.ts';
import { connect } from './ipc.ts';
import { applicationMenu } from './menu.ts';
import { openWindow } from './window.ts';

const databaseFile = defaultDatabaseFile();
/** In a packaged application, the worker lies beside the archive. */
const workerFile = join(__dirname, 'worker.cjs').replace(/app\.asar(?=[/\\])/, '$&.unpacked');

function start(): void {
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

app.setPath('userData', dirname(databaseFile));
if (app.requestSingleInstanceLock()) {
  app
    .whenReady()
    .then(start)
    .catch((error: Error) => {
      dialog.showErrorBox('Shockgrid cannot start', error.message);
      app.exit(1);
    });
} else {
  app.quit();
}
