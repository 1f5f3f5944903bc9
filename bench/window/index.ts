import { cpus, loadavg } from 'node:os';
import { table } from '../../src/cli/terminal.ts';
import {
  button,
  choose,
  choosePreset,
  field,
  goTo,
  plot,
  pointIn,
  settled,
} from '../../test/desktop/gestures.ts';
import { databaseIn, HOSTS, startElectron, temporaryHome } from '../../test/desktop/hosts.ts';
import { installProbes } from './probes.ts';
import { seed } from './seed.ts';

/** Times the built window in Electron. It needs a display, and exits with 1 if a target is missed. */

const REPEATS = 5;
const rows = [['', 'median', '95%', 'worst', 'target', '']];

/** A target holds for the 95th percentile, which of a few times is the worst. */
function report(what, times, target) {
  const sorted = times.toSorted((a, b) => a - b);
  const [median, high, worst] = [0.5, 0.95, 1].map(
    (share) => sorted[Math.ceil(share * sorted.length) - 1],
  );
  rows.push([
    what,
    ...[median, high, worst, target].map((time) => `${time.toFixed(0)} ms`),
    high <= target ? '' : 'missed',
  ]);
  if (high > target) process.exitCode = 1;
}

async function timeDrag(page, what, [x, y], reach) {
  await settled(page);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.evaluate(() => globalThis.probes.watchDrag());
  for (let k = 1; k <= 120; k++)
    await page.mouse.move(x + reach * Math.sin(k / 9), y + reach * Math.sin(k / 13));
  await page.mouse.up();
  report(what, await page.evaluate(() => globalThis.probes.times), 33);
}

const timeClick = (target, selector) =>
  target.evaluate((element, selector) => globalThis.probes.timeClick(element, selector), selector);

async function timeOpening(page) {
  const [listed, opened] = [[], []];
  for (let k = 0; k < REPEATS; k++) {
    listed.push(await timeClick(button(page, 'History'), 'tbody tr:nth-child(50)'));
    await settled(page);
    opened.push(await timeClick(button(page, 'Open plots'), '[aria-label^="Solution of"] canvas'));
    await settled(page);
  }
  report('open History, 10,000 runs', listed, 500);
  report('open a run of 100,000 cells', opened, 1000);
}

/** The share of the plot's height that the line reaches. The axis leaves 5% above the highest value. */
function heightReached(page) {
  return plot(page, 'Solution of Random #10000')
    .locator('canvas')
    .evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const top = data.findIndex(
        (red, i) => i % 4 === 0 && data[i + 3] > 100 && Math.abs(red - data[i + 1]) > 60,
      );
      return 1 - Math.floor(top / 4 / canvas.width) / canvas.height;
    });
}

async function timeEditing(page) {
  await goTo(page, 'Design');
  await field(page, 'Type').selectOption('curve');
  await field(page, 'Cells').fill('10000');
  await settled(page);
  await timeDrag(page, 'drag a handle, 10,000 cells', await pointIn(button(page, 'Handle 3')), 60);
  await choose(page, 'Finer');
  await timeDrag(page, 'brush, 10,000 cells', await pointIn(plot(page, 'Cell widths')), 20);
  await choose(page, 'Faces');
  await timeDrag(page, 'drag a face, 10,000 cells', await pointIn(page.getByRole('slider')), 10);
}

/** The first run warms the workers and makes the finer run, and is not counted. */
async function timeRun(page, what) {
  const times = [];
  for (let k = 0; k <= 4 * REPEATS; k++) {
    await goTo(page, 'Design');
    if (k === 0) await choosePreset(page, 'shu-osher');
    await settled(page);
    times.push(await timeClick(button(page, 'Run alone'), '[data-time="1.8"] canvas'));
    await page.getByText('Errors are estimates').waitFor();
    await settled(page);
  }
  report(what, times.slice(1), 100);
}

async function timeDuringRun(page) {
  await choosePreset(page, 'shu-osher');
  await field(page, 'Cells').fill('20000');
  await button(page, 'Run beside uniform').click();
  await page
    .getByText(/ left$/)
    .first()
    .waitFor();
  const { gaps, trips } = await page.evaluate(() => globalThis.probes.watchResponse(6000));
  report('between frames, during two runs of 20,000 cells', gaps, 50);
  report('a call to the main process, during those runs', trips, 50);
}

async function inWindow(start, prepare, measure) {
  const { home, remove } = temporaryHome();
  prepare?.(databaseIn(home));
  const { page, close } = await start(home);
  try {
    await page.evaluate(installProbes);
    await goTo(page, 'Design');
    await settled(page);
    return await measure(page);
  } finally {
    await close().finally(remove);
  }
}

console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}\n`);
const height = await inWindow(startElectron, seed, async (page) => {
  await timeOpening(page);
  const reached = await heightReached(page);
  await timeEditing(page);
  await timeDuringRun(page);
  return reached;
});
for (const [name, start] of Object.entries(HOSTS))
  await inWindow(start, undefined, (page) => timeRun(page, `from Run to the plot, ${name}`));
console.log(table(rows).join('\n'));
console.log(
  `\nA peak one cell wide in 100,000 is drawn to ${(100 * height).toFixed(0)}% of the plot's height.`,
);
if (height < 0.9) process.exitCode = 1;
