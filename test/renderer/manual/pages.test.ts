import { describe, expect, test } from 'vitest';
import { descendants, parseMarkdown } from '../../../src/renderer/manual/markdown.ts';
import { parsePage, resolveLink } from '../../../src/renderer/manual/pages.ts';
import { printedCase } from '../../../src/renderer/manual/printed-case.ts';
import { search, sectionsOf } from '../../../src/renderer/manual/search.ts';

const formulasIn = (text) =>
  descendants(parseMarkdown(text))
    .filter(({ type }) => type === 'formula')
    .map(({ text, isDisplayed }) => [text.trim(), isDisplayed]);

test('a formula keeps its stars and underscores, and a dollar in code or a price begins none', () => {
  expect(formulasIn('Let $u^*_L$ and $u^*_R$ be\n\n$$\na_1 \\\\\nb_2\n$$\n\nso.')).toEqual([
    ['u^*_L', false],
    ['u^*_R', false],
    ['a_1 \\\\\nb_2', true],
  ]);
  expect(formulasIn('Name `$schema` or `$HOME`, for $5 and $6.')).toEqual([]);
});

test('anchors are those of GitHub', () => {
  const { headings } = parsePage(
    'a.md',
    '# Sod’s `tube`\n## Shu–Osher, twice\n## Limits\n## Limits',
  );
  expect(headings.map(({ anchor }) => anchor)).toEqual([
    'sods-tube',
    'shuosher-twice',
    'limits',
    'limits-1',
  ]);
});

test.each([
  ['../numerics/method.md#time', { path: 'docs/numerics/method.md', anchor: 'time' }],
  ['#limits', { path: 'docs/using/a.md', anchor: 'limits' }],
  ['../../CONTRIBUTING.md', { path: 'CONTRIBUTING.md' }],
  ['https://example.org/a.md', undefined],
])('the link %s', (href, address) => {
  expect(resolveLink('docs/using/a.md', href)).toEqual(address);
});

test('only a whole case that needs no other file can be opened', () => {
  const mesh = '"mesh": { "type": "uniform", "cells": 50 }';
  expect(printedCase('a', `{ "problem": "sod", // the tube\n${mesh} }`).content.problem).toBe(
    'sod',
  );
  for (const text of [
    mesh,
    `{ ${mesh} }`,
    '{ "problem": "sod", "mesh": { "type": "file", "path": "a.csv" } }',
  ])
    expect(printedCase('a', text)).toBeUndefined();
});

describe('search', () => {
  const filler = 'Other words stand here. '.repeat(20);
  const sections = sectionsOf(
    parsePage(
      'a.md',
      `# Ducts\n${filler} A nozzle has a throat. ${filler}\n## A nozzle\nMartí ran Shu–Osher.\n## Table\n| a |\n| - |\n| a \`probe\` |`,
    ),
  );
  const found = (query) => search(sections, query).map(({ address }) => address.anchor);

  test('puts a heading before a mention, and needs every word', () => {
    expect(found('nozzle')).toEqual(['a-nozzle', 'ducts']);
    expect(found('throat NOZZLES')).toEqual(['ducts']);
    expect(found('nozzle river')).toEqual([]);
    expect(found('  ')).toEqual([]);
  });

  test('takes words as they are typed, and looks into tables', () => {
    expect(found('marti shu-osher')).toEqual(['a-nozzle']);
    expect(found('probes')).toEqual(['table']);
  });

  test('shows the text around the word', () => {
    expect(search(sections, 'throat')[0].excerpt).toMatch(/^… .{0,40}throat.{0,100} …$/);
  });
});
