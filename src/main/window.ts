import { join } from 'node:path';
import { app, BrowserWindow, screen, shell } from 'electron';
import { z } from 'zod';
import type { SettingStore } from '../workspace/store/settings.ts';

/** Under `npm run dev` alone, the page comes from Vite and may reload itself. */
const DEV_SERVER = import.meta.env.DEV ? process.env.ELECTRON_RENDERER_URL : undefined;

const placementSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  maximized: z.boolean(),
});

/** Where the window was last, unless that screen is gone. */
function lastPlacement(settings: SettingStore): z.output<typeof placementSchema> | undefined {
  const { data } = placementSchema.safeParse(settings.all().window);
  if (!data) return undefined;
  const { x, y, width, height } = data.bounds;
  const area = screen.getDisplayMatching(data.bounds).workArea;
  const isVisible =
    x < area.x + area.width &&
    x + width > area.x &&
    y < area.y + area.height &&
    y + height > area.y;
  return isVisible ? data : undefined;
}

export function openWindow(settings: SettingStore): BrowserWindow {
  const placement = lastPlacement(settings);
  const window = new BrowserWindow({
    width: 1360,
    height: 860,
    ...placement?.bounds,
    minWidth: 1024,
    minHeight: 640,
    show: false,
    icon: join(app.getAppPath(), 'resources', 'icon.png'),
    webPreferences: {
      preload: join(__dirname, '../preload/index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => {
    if (placement?.maximized) window.maximize();
    window.show();
  });
  window.on('close', () => {
    try {
      settings.set('window', { bounds: window.getNormalBounds(), maximized: window.isMaximized() });
    } catch {
      // A database that cannot be written must not keep the window from closing.
    }
  });

  // The renderer shows its own page and nothing else. The manual's sources open in the user's browser.
  const { webContents } = window;
  webContents.setWindowOpenHandler(({ url }) => {
    if (url.startsWith('https://')) void shell.openExternal(url);
    return { action: 'deny' };
  });
  webContents.on('will-navigate', (event, url) => {
    if (!DEV_SERVER || url !== webContents.getURL()) event.preventDefault();
  });
  // It may copy a figure or a table, but never read the clipboard.
  webContents.session.setPermissionRequestHandler((_contents, permission, allow) =>
    allow(permission === 'clipboard-sanitized-write'),
  );
  if (DEV_SERVER) void window.loadURL(DEV_SERVER);
  else void window.loadFile(join(__dirname, '../renderer/index.html'));
  return window;
}
