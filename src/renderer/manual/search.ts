import { plainText } from './markdown.ts';
import type { Address, Page } from './pages.ts';

/** A heading with the text under it. */
export interface Section {
  address: Address;
  pageTitle: string;
  heading: string;
  text: string;
}

export interface Match extends Section {
  excerpt: string;
}

const MAX_MATCHES = 30;
const EXCERPT = { before: 30, length: 120 };
const WORTH = { heading: 8, pageTitle: 3 };

export function sectionsOf({ path, title, blocks }: Page): Section[] {
  const sections: Section[] = [];
  for (const block of blocks)
    if (block.type === 'heading') {
      const address = { path, anchor: block.anchor };
      sections.push({ address, pageTitle: title, heading: plainText(block), text: '' });
    } else if (sections.length > 0) sections.at(-1)!.text += ` ${plainText(block)}`;
  return sections.map((each) => ({ ...each, text: each.text.replace(/\s+/g, ' ').trim() }));
}

/** As it would be typed: "Shu–Osher" with a hyphen, and "Martí" without its accent. */
function folded(text: string): string {
  return text
    .toLowerCase()
    .replace(/[à-ÿ]/g, (letter) => letter.normalize('NFD')[0])
    .replaceAll('–', '-')
    .replaceAll('’', "'");
}

/** Zero unless the word occurs. A title counts most, and repeats count less and less. */
function relevance({ pageTitle, heading, text }: Section, word: string): number {
  const count = (within: string): number => folded(within).split(word).length - 1;
  return (
    WORTH.heading * Math.sign(count(heading)) +
    WORTH.pageTitle * Math.sign(count(pageTitle)) +
    Math.log2(1 + count(text))
  );
}

function excerptOf(text: string, words: string[]): string {
  const found = words.map((word) => folded(text).indexOf(word)).find((index) => index >= 0) ?? 0;
  const from = found > EXCERPT.before ? text.lastIndexOf(' ', found - EXCERPT.before) + 1 : 0;
  const to = text.indexOf(' ', from + EXCERPT.length);
  return `${from > 0 ? '… ' : ''}${to < 0 ? text.slice(from) : `${text.slice(from, to)} …`}`;
}

/** The sections that have every word of the query, in the singular or the plural, the best first. */
export function search(sections: Section[], query: string): Match[] {
  const words = (folded(query).match(/\S+/g) ?? []).map((word) =>
    word.replace(/(?<=\w{3})'?s$/, ''),
  );
  return sections
    .map((section) => ({ section, scores: words.map((word) => relevance(section, word)) }))
    .filter(({ scores }) => scores.length > 0 && !scores.includes(0))
    .map(({ section, scores }) => ({ section, score: scores.reduce((a, b) => a + b) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_MATCHES)
    .map(({ section }) => ({ ...section, excerpt: excerptOf(section.text, words) }));
}
