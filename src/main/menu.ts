import { Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { CHANNELS } from '../preload/bridge.ts';
import { COMMANDS, isFunctionKey, type CommandName } from '../preload/commands.ts';

const SEPARATOR: Item = { type: 'separator' };

const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

const acceleratorOf = (key: string): string => (isFunctionKey(key) ? key : `CmdOrCtrl+${key}`);

export function applicationMenu(window: BrowserWindow): Menu {
  const items = (...names: CommandName[]): Item[] =>
    names.map((name) => ({
      id: name,
      label: COMMANDS[name].label,
      accelerator: acceleratorOf(COMMANDS[name].key),
      click: () => window.webContents.send(CHANNELS.command, name),
    }));
  const isMac = process.platform === 'darwin';

  return Menu.buildFromTemplate([
    ...(isMac ? roles('appMenu') : []),
    {
      label: '&File',
      submenu: [
        ...items('open', 'saveCase', 'saveMesh', 'exportRuns'),
        SEPARATOR,
        ...roles(isMac ? 'close' : 'quit'),
      ],
    },
    {
      label: '&Edit',
      submenu: [...items('undo', 'redo'), SEPARATOR, ...roles('cut', 'copy', 'paste', 'selectAll')],
    },
    { label: '&Run', submenu: items('run', 'runBesideUniform', 'cancelRuns') },
    {
      label: '&View',
      submenu: [
        ...items('gallery', 'design', 'compare', 'studies', 'lab', 'history'),
        SEPARATOR,
        ...items('switchTheme'),
        ...roles('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'),
      ],
    },
    { label: '&Help', submenu: [...items('manual'), ...roles('about')] },
  ]);
}
