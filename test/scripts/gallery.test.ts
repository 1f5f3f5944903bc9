import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import cards from '../../resources/examples/gallery/index.json' with { type: 'json' };
import { cardOf } from '../../scripts/gallery/cards.ts';
import { caseOf, CATALOGUE, FOLDER } from '../../scripts/gallery/catalogue.ts';
import { pageOf } from '../../scripts/gallery/page.ts';

// Where one of these fails, `npm run gallery` mends it. The sweep of this name measures the gains.

const filesIn = (folder, extension) =>
  readdirSync(folder)
    .filter((file) => file.endsWith(extension))
    .map((file) => file.slice(0, -extension.length))
    .sort();

test('every case file is in the catalogue, and has a picture', () => {
  const names = CATALOGUE.map(({ name }) => name).sort();
  expect(filesIn(FOLDER, '.json')).toEqual(names);
  expect(filesIn(new URL('gallery/', FOLDER), '.svg')).toEqual(names);
});

test('the cards and the manual’s page say what the catalogue and the case files do', () => {
  expect(cards).toEqual(
    CATALOGUE.map((entry, k) => cardOf(entry, caseOf(entry), cards[k].measured)),
  );
  const page = readFileSync(new URL('../../docs/using/gallery.md', import.meta.url), 'utf8');
  expect(page).toBe(pageOf(cards));
});

test.each([
  [{ gain: 14.2 }, 1, 'The error is 14 times lower than a uniform mesh’s, for the same work.'],
  [{ gain: 1.25 }, 1.3, 'only 20% lower than a uniform mesh’s, for 30% more work.'],
  [{ gain: 3, gains: [0.7, 6] }, 1, 'varies from 0.7 to 6'],
])('a sentence keeps to its figures (%#)', (figures, work, words) => {
  const efforts = { own: { cellSteps: work }, uniform: { cellSteps: 1 } };
  const [entry] = CATALOGUE;
  const card = cardOf(entry, caseOf(entry), { variable: 'rho', ...efforts, ...figures });
  expect(card.sentence).toContain(words);
});
