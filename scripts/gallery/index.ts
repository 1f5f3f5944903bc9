import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { useNativeKernel } from '../../src/native/index.ts';
import { cardOf, type Card } from './cards.ts';
import { caseOf, CATALOGUE, FOLDER, type Entry } from './catalogue.ts';
import { measure, type Measurement } from './measure.ts';
import { pageOf } from './page.ts';
import { pictureOf } from './picture.ts';

/**
 * Runs the examples, and writes their pictures, their cards and the manual's page. Given names, it
 * runs only those, and the others keep their pictures and their figures.
 */

const OUTPUT = new URL('gallery/', FOLDER);
const INDEX = fileURLToPath(new URL('index.json', OUTPUT));
const PAGE = new URL('../../docs/using/gallery.md', import.meta.url);

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !CATALOGUE.some((entry) => entry.name === name));
if (unknown) throw new Error(`The catalogue has no example ${unknown}.`);
const earlier: Card[] = existsSync(INDEX) ? JSON.parse(readFileSync(INDEX, 'utf8')) : [];

function measurementOf(entry: Entry): Measurement {
  const kept = earlier.find(({ name }) => name === entry.name);
  if (kept && chosen.length > 0 && !chosen.includes(entry.name)) return kept.measured;
  const { run, measurement } = measure(caseOf(entry));
  writeFileSync(new URL(`${entry.name}.svg`, OUTPUT), pictureOf(entry, run, measurement.variable));
  console.log(`${entry.name}: a gain of ${measurement.gain.toFixed(1)}`);
  return measurement;
}

useNativeKernel();
mkdirSync(OUTPUT, { recursive: true });
const cards = CATALOGUE.map((entry) => cardOf(entry, caseOf(entry), measurementOf(entry)));
const style = { ...(await resolveConfig(INDEX)), filepath: INDEX };
writeFileSync(INDEX, await format(JSON.stringify(cards), style));
writeFileSync(PAGE, pageOf(cards));
