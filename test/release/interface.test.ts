import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { EXAMPLE_NAMES } from '../../src/cli/commands/examples.ts';
import { program } from '../../src/cli/program.ts';
import { startServer } from '../../src/cli/server/server.ts';
import * as library from '../../src/core/index.ts';
import * as native from '../../src/native/index.ts';
import { workspaceFolder } from '../support/workspaces.ts';
import { countOf, recorded, records, releaseFile } from './fixtures.ts';
import {
  argumentsOf,
  demandsOf,
  eventsIn,
  exportsIn,
  fieldsIn,
  flagsOf,
  missing,
  outlineOf,
  shapeOf,
} from './outlines.ts';
import { call, download, post, useLibrary } from './uses.ts';

// A program that was written against a release keeps working: names may be added, never removed.
// What takes many processes, or the type checker, is in test/sweeps/release.test.ts.

const projectFile = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const PATIENCE = { timeout: 60_000 };

describe('the library', () => {
  let results;
  beforeAll(() => void (results = shapeOf(useLibrary(library))));

  test.each(records('library'))('keeps the exports, presets and results of %s', (_, released) => {
    expect(missing(released.exports, exportsIn(projectFile('src/core/index.ts')))).toEqual([]);
    expect(missing(released.values, Object.keys(library))).toEqual([]);
    expect(missing(released.presets, library.PRESET_NAMES)).toEqual([]);
    expect(results).toMatchObject(released.results);
  });
});

test.each(records('entries'))('the package keeps the entries and examples of %s', (_, released) => {
  const { exports, bin } = JSON.parse(projectFile('package.json'));
  expect(missing(released.entries, Object.keys(exports))).toEqual([]);
  expect(missing(released.commands, Object.keys(bin))).toEqual([]);
  expect(shapeOf({ ...native })).toMatchObject(released.native);
  expect(missing(released.examples, EXAMPLE_NAMES)).toEqual([]);
});

test.each(records('library'))('a case keeps the fields and choices of %s', (_, { caseFields }) => {
  const schema = JSON.parse(projectFile('resources/case.schema.json'));
  expect(missing(caseFields, fieldsIn(schema))).toEqual([]);
});

describe.each(records('commands'))('of %s', (_, { flags, positionals = {} }) => {
  const commandOf = (name) => [program, ...program.commands].find((each) => each.name() === name);

  test.each(Object.entries(flags))('"%s" keeps its flags', (name, released) => {
    expect(missing(released, flagsOf(commandOf(name)))).toEqual([]);
  });

  test.each(Object.entries(positionals))(
    '"%s" keeps its arguments, and demands no more',
    (name, { takes, demands }) => {
      expect(missing(takes, argumentsOf(commandOf(name)))).toEqual([]);
      expect(missing(demandsOf(commandOf(name)), demands)).toEqual([]);
    },
  );
});

/** What a timed call answers depends on how far its run has come, so it is asked until that is there. */
async function expectAnswer(url, { method, argument, answer, isTimed }) {
  const ask = () => call(url, method, argument);
  if (isTimed) return expect.poll(() => ask().then(shapeOf), PATIENCE).toMatchObject(answer);
  const given = await ask();
  expect(given.fault, method).toBeUndefined();
  expect('refusal' in given, `${method}: ${given.refusal?.reason}`).toBe('refusal' in answer);
  expect(shapeOf(given), method).toMatchObject(answer);
}

test.each(records('routes'))(
  '"serve" keeps the routes of %s, its methods and the fields of their answers',
  async (release, { downloads, events = {} }) => {
    const { path, using } = workspaceFolder();
    writeFileSync(path('index.html'), 'the page');
    await using('a.db', async (workspace) => {
      const { url, close } = await startServer(workspace, path('.'), 0);
      try {
        expect(await (await fetch(url)).text()).toBe('the page');
        let stream = '';
        (await fetch(`${url}events`)).body
          .pipeThrough(new TextDecoderStream())
          .pipeTo(new WritableStream({ write: (text) => void (stream += text) }))
          .catch(() => 'The server hangs up at the end.');

        const archive = readFileSync(releaseFile('runs.shockgrid', release));
        expect(await (await post(url, 'import/runs.shockgrid', archive)).json()).toMatchObject({
          value: { runs: countOf(recorded('runs', release)), duplicates: 0, tables: [] },
        });
        for (const each of recorded('methods', release)) await expectAnswer(url, each);
        for (const { request, outline } of downloads) {
          const file = await download(url, request);
          expect(outlineOf(request.format, file), JSON.stringify(request)).toMatchObject(outline);
        }
        expect(stream).toMatch(/^data: \{"type":"/);
        await expect.poll(() => eventsIn(stream), PATIENCE).toMatchObject(events);
      } finally {
        close();
      }
    });
  },
);
