import { existsSync, readFileSync } from 'node:fs';
import { button } from './gestures.ts';
import { eventually } from './session.ts';

/** Presses a button that asks for a file, and gives it this one. */
export async function open({ app, page }, name, file) {
  if (app) {
    await app.evaluate(({ dialog }, file) => {
      dialog.showOpenDialog = async () => ({ filePaths: [file] });
    }, file);
    return button(page, name).click();
  }
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, name).click(),
  ]);
  await chooser.setFiles(file);
}

/** Presses a button that saves a file, and returns its content. */
export async function save({ app, page }, name, file) {
  if (app) {
    await app.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ filePath });
    }, file);
    await button(page, name).click();
    await eventually(() => existsSync(file)).toBe(true);
  } else {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, name).click(),
    ]);
    await download.saveAs(file);
  }
  return readFileSync(file);
}

/** Drops a file from the disk, as a file manager would. */
export async function dropFromDisk({ page }, file) {
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [file], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await browser.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
}
