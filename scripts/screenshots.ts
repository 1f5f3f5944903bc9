import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../src/core/base/lists.ts';
import { solve } from '../src/core/index.ts';
import {
  button,
  card,
  choose,
  choosePreset,
  dragHandle,
  drop,
  field,
  gainOf,
  goTo,
  runAlone,
  settled,
  verdictOf,
} from '../test/desktop/gestures.ts';
import { startElectron, temporaryHome } from '../test/desktop/hosts.ts';

/**
 * Makes the pictures in docs/images from the built application. Given a folder, it also puts every
 * view there, light and dark, at two sizes.
 */

const [folder] = process.argv.slice(2);
const SIZES = [
  [1280, 720],
  [1920, 1080],
];
const DOCS_SIZE = [1440, 860];

const { home, remove } = temporaryHome();
const FIGURES = [
  ['compare', 'shu-osher', '--range=-3,3', '--out=docs/images/figure.svg'],
  ['run', 'sod', '--probes=0.3,0.8', '--variable=p', '--traces=docs/images/probes.svg'],
];
for (const [k, figure] of FIGURES.entries())
  execFileSync(process.execPath, ['src/cli/index.ts', ...figure, `--db=${join(home, `${k}.db`)}`]);
const { page, resize, close } = await startElectron(home);

async function shoot(path, size, colorScheme) {
  await resize(...size);
  await page.emulateMedia({ colorScheme });
  await page.mouse.move(2, size[1] / 2);
  await page.evaluate(() => document.activeElement.blur());
  await settled(page);
  await page.screenshot({ path });
}

async function scene(name, docsName) {
  if (folder) {
    for (const size of SIZES) {
      for (const scheme of ['light', 'dark'])
        await shoot(join(folder, `${name}-${size[0]}-${scheme}.png`), size, scheme);
    }
  }
  if (docsName) await shoot(`docs/images/${docsName}.png`, DOCS_SIZE, 'light');
}

/** Some cells of a finer run, as a spreadsheet with decimal commas would save them. */
function measuredTable() {
  const { faces, fields } = solve({ problem: 'shu-osher', mesh: { type: 'uniform', cells: 800 } });
  const rows = range(50).map((k) => {
    const i = 16 * k + 8;
    const row = [(faces[i] + faces[i + 1]) / 2, fields.rho[i], fields.p[i]];
    return row.map((value) => value.toFixed(3).replace('.', ',')).join(';');
  });
  return ['Measured at t = 1.8', 'X [m];Density;Pressure', ...rows].join('\r\n');
}

try {
  mkdirSync('docs/images', { recursive: true });
  await scene('gallery', 'gallery');
  await button(page, 'Run and compare').first().click();
  console.log((await gainOf(page)).verdict);
  await scene('compare-example', 'window');

  await goTo(page, 'Design');
  await scene('design-first');
  await resize(...DOCS_SIZE);
  await settled(page);
  await dragHandle(page, 5, 0, -0.24);
  await dragHandle(page, 4, -0.02, 0.1);
  await dragHandle(page, 3, 0, 0.14);
  await dragHandle(page, 2, 0, 0.06);
  await field(page, 'Live').check();
  await scene('design', 'design');
  await field(page, 'Live').uncheck();
  await choose(page, 'Problem');
  await scene('design-problem');
  await choose(page, 'Mesh');
  await button(page, 'Fit mesh to solution').click();
  await button(page, 'Use fitted mesh').waitFor();
  await scene('design-fit');
  await button(page, 'Use fitted mesh').click();

  await button(page, 'Run beside uniform').click();
  await verdictOf(page);
  await scene('compare');
  await choose(page, 'Overlaid');
  await scene('compare-overlaid');
  await choose(page, 'x–t diagram');
  await scene('compare-x-t');
  await choose(page, 'Side by side');
  await drop(page, 'measured.csv', measuredTable());
  await choose(page, 'Measurements');
  await scene('import', 'import');
  await button(page, 'Import').click();
  await page.getByLabel('Errors against').waitFor();
  await scene('compare-data');
  await button(page, 'Export').click();
  await scene('export');
  await button(page, 'Close').click();
  await goTo(page, 'Lab');
  await scene('lab', 'lab');
  await button(page, 'Convergence table').click();
  await button(page, 'Plot and export').waitFor();
  await scene('lab-table');

  await goTo(page, 'Studies');
  await choose(page, 'The paper');
  await scene('studies-paper');
  await page.getByRole('button', { name: /Burgers: the order/ }).click();
  await button(page, 'Dismiss').click();
  await field(page, 'Values of Cells').fill('80, 160, 320, 640');
  await field(page, 'Order').check();
  await button(page, '3').click();
  await button(page, 'Run 8 members').click();
  await page.getByText('slope −7').waitFor();
  await button(page, 'Stop').waitFor({ state: 'detached' });
  await scene('studies', 'studies');
  await choose(page, 'Stored');
  await page.getByLabel('Compare table 1').check();
  await scene('studies-compared');

  await goTo(page, 'Design');
  await choosePreset(page, 'sod');
  await field(page, 'Type').selectOption('uniform');
  await field(page, 'Cells').fill('32');
  await field(page, 'Follow the waves').check();
  await field(page, 'Live').check();
  await button(page, 'Freeze').waitFor();
  await scene('design-adaptive', 'adaptive');
  await field(page, 'Live').uncheck();
  await runAlone(page);
  await field(page, 'Variable').selectOption({ label: 'ρ, v and p, stacked' });
  await scene('compare-stacked');
  await choose(page, 'x–t diagram');
  await field(page, 'Variable').selectOption('cell-width');
  await scene('compare-widths');

  await goTo(page, 'Design');
  await choosePreset(page, 'shu-osher');
  await drop(page, 'measured.csv', measuredTable());
  await button(page, 'Import').click();
  await scene('design-table');

  await goTo(page, 'History');
  await scene('history');

  await goTo(page, 'Manual');
  await page.getByRole('complementary').getByRole('link', { name: 'The method' }).click();
  await scene('manual');

  await goTo(page, 'Gallery');
  await button(card(page, 'A laboratory shock tube'), 'Open in Design').click();
  await button(page, 'Run alone').waitFor();
  await choose(page, 'Probes');
  await scene('design-probes');
  await button(page, 'Run beside uniform').click();
  await verdictOf(page);
  await choose(page, 'Probes');
  await scene('compare-probes');
} finally {
  await close().finally(remove);
}
