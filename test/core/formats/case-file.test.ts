import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCaseFile } from '../../../src/core/formats/case-file.ts';
import { readDocument } from '../../../src/core/formats/document.ts';
import { caseJsonSchema } from '../../../src/core/formats/json-schema.ts';
import { InputError, parseCase, PRESET_NAMES } from '../../../src/core/index.ts';

test('the published JSON Schema is current; "npm run schema" writes it', () => {
  const published = readFileSync(
    new URL('../../../resources/case.schema.json', import.meta.url),
    'utf8',
  );
  expect(JSON.parse(published)).toEqual(caseJsonSchema());
});

test('a mangled case file gives a case or an input error', () => {
  const scraps = fc.constantFrom(
    '',
    '{',
    '}',
    '[',
    ']',
    '"',
    ',',
    ':',
    'null',
    '-',
    '1e999',
    '0',
    'x',
    '/*',
    '\0',
    '"__proto__"',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), scraps), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...PRESET_NAMES), edits, (name, changes) => {
      const text = changes.reduce(
        (old, [place, length, scrap]) =>
          old.slice(0, place % old.length) + scrap + old.slice((place % old.length) + length),
        JSON.stringify(parseCase(name)),
      );
      try {
        expect(parseCase(readCaseFile(Buffer.from(text), 'a.json')).snapshots).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { seed: 3, numRuns: 2000 },
  );
});

test('a key that is given twice is named, and keys of different objects are not', () => {
  const text =
    '{ "probes": [1], "a": [{ "p": 1 }, { "p": 2, "p": 3, "p": 4 }], "p": 5, "probes": [2] }';
  const { content, assumptions } = readDocument('a.json', Buffer.from(text), () => undefined);
  expect(content).toMatchObject({ probes: [2], a: [{ p: 1 }, { p: 4 }] });
  expect(assumptions).toEqual([
    'a.json: a[1].p is given more than once, and only the last counts.',
    'a.json: probes is given more than once, and only the last counts.',
  ]);
});
