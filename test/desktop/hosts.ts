import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium } from 'playwright-core';
import { defaultDatabaseFile } from '../../src/workspace/disk/location.ts';

/** The two ways to a window. Each starts the built application with its data in `home`. */

/** On macOS a new home has no keychain, for which a dialog would ask. */
export const FLAGS = ['--use-mock-keychain', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
const PATIENCE_MS = 60_000;
/** The page in a window of the first size. */
const USUAL_SIZE = { width: 1360, height: 830 };

export const environmentIn = (home) => ({
  ...process.env,
  XDG_CONFIG_HOME: home,
  APPDATA: home,
  ...(process.platform === 'darwin' && { HOME: home }),
});
export const databaseIn = (home) =>
  defaultDatabaseFile(process.platform, environmentIn(home), home);
export const ELECTRON_ARGUMENTS = ['.', ...FLAGS];

export function temporaryHome() {
  const home = mkdtempSync(join(tmpdir(), 'shockgrid-'));
  return { home, remove: () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }) };
}

function watch(page, complaints) {
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
}

export async function startElectron(home, complaints = [], launch = {}) {
  const app = await _electron.launch({
    args: ELECTRON_ARGUMENTS,
    env: environmentIn(home),
    colorScheme: 'light',
    timeout: PATIENCE_MS,
    ...launch,
  });
  const page = await app.firstWindow();
  watch(page, complaints);
  await page.getByRole('navigation').waitFor();

  /** Gives the question on closing this answer; the questions asked gather in `globalThis.asked`. */
  const answerClosing = (choice) =>
    app.evaluate(({ dialog }, choice) => {
      globalThis.asked = [];
      dialog.showMessageBoxSync = (_, { message }) => (globalThis.asked.push(message), choice);
    }, choice);

  /** On a screen that is too small for it, the page has this size by emulation. */
  async function resize(width, height) {
    const fits = await app.evaluate(
      ({ BrowserWindow, screen }, [width, height]) => {
        const [window] = BrowserWindow.getAllWindows();
        window.setMenuBarVisibility(false);
        const { workArea } = screen.getPrimaryDisplay();
        const frameHeight = window.getSize()[1] - window.getContentSize()[1];
        const fits = width <= workArea.width && height + frameHeight <= workArea.height;
        if (fits) window.setContentSize(width, height);
        return fits;
      },
      [width, height],
    );
    if (!fits || page.viewportSize()) await page.setViewportSize({ width, height });
    await page.waitForFunction(([w, h]) => innerWidth === w && innerHeight === h, [width, height]);
  }
  const room = await app.evaluate(({ screen }) => screen.getPrimaryDisplay().workAreaSize);
  if (room.width < USUAL_SIZE.width || room.height < USUAL_SIZE.height)
    await page.setViewportSize(USUAL_SIZE);

  return {
    app,
    page,
    answerClosing,
    resize,
    async close() {
      await answerClosing(1);
      await app.close();
    },
  };
}

/** The browser that CHROMIUM names, or chromium on the PATH, or else an installed Chrome. */
export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  const browser = executablePath ? { executablePath } : { channel: 'chrome' };
  return chromium.launch({ ...browser, args: ['--disable-gpu', '--disable-quic'] });
}

export async function startServed(home, complaints = []) {
  const server = spawn(process.execPath, ['src/cli/index.ts', 'serve', '--db', databaseIn(home)], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(server, 'exit');
  const { value: url } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: USUAL_SIZE });
  watch(page, complaints);
  await page.goto(url);
  await page.getByRole('navigation').waitFor();
  return {
    page,
    resize: (width, height) => page.setViewportSize({ width, height }),
    async close() {
      await browser.close();
      server.kill();
      await exited;
    },
  };
}

export const HOSTS = { Electron: startElectron, 'serve in Chromium': startServed };
