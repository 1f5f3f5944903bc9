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
  return {
    app,
    page,
    answerClosing,
    async resize(width, height) {
      await app.evaluate(
        ({ BrowserWindow }, size) => {
          const [window] = BrowserWindow.getAllWindows();
          window.setMenuBarVisibility(false);
          window.setContentSize(...size);
        },
        [width, height],
      );
      await page.waitForFunction(
        ([w, h]) => innerWidth === w && innerHeight === h,
        [width, height],
      );
    },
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
  const page = await browser.newPage({ viewport: { width: 1360, height: 830 } });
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
