/** What a user does and sees, for the tests, the screenshots and the benchmark. */

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const field = (page, name) => page.getByLabel(name, { exact: true });
export const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check();
export const plot = (page, name) => page.getByRole('group', { name, exact: true });
export const card = (page, name) => page.getByRole('article', { name, exact: true });
export const goTo = (page, view) =>
  page.getByRole('navigation').getByRole('button', { name: view }).click();

/** Waits until no view is still loading, and the result has been drawn. */
export async function settled(page) {
  const drawn = () =>
    new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  await page.evaluate(drawn);
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  await page.evaluate(drawn);
}

export async function verdictOf(page) {
  const line = page.getByRole('status').filter({ hasText: /accurate|L1 error/ });
  await line.waitFor();
  await settled(page);
  return line.textContent();
}

/** Waits for a verdict of "so many times lower". An adaptive run has a line of its own before that. */
export async function gainOf(page) {
  await page.getByRole('status').filter({ hasText: 'times lower' }).waitFor();
  const verdict = await verdictOf(page);
  return { verdict, gain: Number(/([\d.]+) times lower/.exec(verdict)[1]) };
}

/** How many of the gallery's pictures have been loaded. */
export const picturesShown = (page) =>
  page
    .locator('article img')
    .evaluateAll((all) => all.filter(({ naturalWidth }) => naturalWidth > 0).length);

export async function runAlone(page) {
  await button(page, 'Run alone').click();
  await page.getByRole('region', { name: 'Summary' }).waitFor();
  return verdictOf(page);
}

/** How many pixels of a plot are strongly coloured, as only its runs' lines are. */
export function colouredPixels(surface) {
  return surface
    .locator('canvas')
    .last()
    .evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      let count = 0;
      for (let i = 0; i < data.length; i += 4) {
        const rgb = [data[i], data[i + 1], data[i + 2]];
        if (data[i + 3] > 128 && Math.max(...rgb) - Math.min(...rgb) > 80) count++;
      }
      return count;
    });
}

/** Whether every chart fills the area on which the cursor and the handles are placed. */
export function chartsFit(page) {
  return page
    .locator('[data-surface] canvas')
    .evaluateAll((all) =>
      all.every(
        (canvas) =>
          Math.abs(canvas.width - canvas.parentElement.clientWidth * devicePixelRatio) <= 1,
      ),
    );
}

/** A point of an element, by shares of its width and height. */
export async function pointIn(element, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await element.boundingBox();
  return [x + across * width, y + down * height];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 6 });
  await page.mouse.up();
}

/** Types into a box that takes its value on Enter. */
export async function enter(page, name, value) {
  await field(page, name).fill(String(value));
  await field(page, name).press('Enter');
}

/** Drags a handle by shares of the plot's width and height. */
export async function dragHandle(page, number, across, down) {
  await settled(page);
  const [x, y] = await pointIn(button(page, `Handle ${number}`));
  const { width, height } = await plot(page, 'Cell widths').boundingBox();
  await drag(page, [x, y], [x + across * width, y + down * height]);
}

export async function choosePreset(page, name) {
  await field(page, 'Preset').selectOption(name);
  await settled(page);
}

/** Drops a text file on the window. */
export function drop(page, name, text) {
  return page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(
        new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
      );
    },
    [name, text],
  );
}
