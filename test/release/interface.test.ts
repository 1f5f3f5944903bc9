import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { program } from '../../src/cli/program.ts';
import { startServer } from '../../src/cli/server/server.ts';
import * as library from '../../src/core/index.ts';
import { openTerminal } from '../support/terminal.ts';
import { workspaceFolder } from '../support/workspaces.ts';
import { recorded, releaseFile } from './fixtures.ts';
import { exportsIn, fieldsIn, flagsOf, shapeOf } from './outlines.ts';
import { call, post, useLibrary } from './uses.ts';

// A program that was written against release 0.1 keeps working: names may be added, never removed.

const projectFile = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const missing = (released, present) => released.filter((name) => !present.includes(name));

test('the library keeps its exports, presets and the fields of its results', () => {
  const { exports, values, presets, results } = recorded('library');
  expect(missing(exports, exportsIn(projectFile('src/core/index.ts')))).toEqual([]);
  expect(missing(values, Object.keys(library))).toEqual([]);
  expect(missing(presets, library.PRESET_NAMES)).toEqual([]);
  expect(shapeOf(useLibrary(library))).toMatchObject(results);
});

test('a case keeps its fields and their choices', () => {
  const schema = JSON.parse(projectFile('resources/case.schema.json'));
  expect(missing(recorded('library').caseFields, fieldsIn(schema))).toEqual([]);
});

test.each(Object.entries(recorded('commands').flags))('"%s" keeps its flags', (name, flags) => {
  const command = [program, ...program.commands].find((each) => each.name() === name);
  expect(missing(flags, flagsOf(command))).toEqual([]);
});

test('the commands keep their JSON keys, and CSV columns their places', async () => {
  const terminal = openTerminal();
  for (const name of ['runs.shockgrid', 'left.csv', 'faces.csv'])
    copyFileSync(releaseFile(name), join(terminal.folder, name));
  for (const { line, json, header } of recorded('commands').outputs) {
    const { out, err, status } = await terminal.run(...line.split(' '));
    expect(status, `${line}: ${err}`).toBe(0);
    if (json) expect(shapeOf(JSON.parse(out)), line).toMatchObject(json);
    if (!header) continue;
    const columns = terminal.read('a.csv').split('\n')[0].split(',');
    expect(columns.slice(0, header.length), line).toEqual(header);
  }
});

test('"serve" keeps its routes, its methods and the fields of their answers', async () => {
  const { path, using } = workspaceFolder();
  writeFileSync(path('index.html'), 'the page');
  await using('a.db', async (workspace) => {
    const { url, close } = await startServer(workspace, path('.'), 0);
    try {
      expect(await (await fetch(url)).text()).toBe('the page');
      const events = (await fetch(`${url}events`)).body.pipeThrough(new TextDecoderStream());

      const archive = readFileSync(releaseFile('runs.shockgrid'));
      expect(await (await post(url, 'import/runs.shockgrid', archive)).json()).toMatchObject({
        value: { runs: 7, duplicates: 0, tables: [] },
      });
      const request = JSON.stringify({ of: 'runs', ids: [7], format: 'csv', view: { time: 0 } });
      expect(await (await post(url, 'export', request)).text()).toMatch(/^x_left,x_right,x,u\b/);

      for (const { method, argument, answer } of recorded('methods')) {
        const given = await call(url, method, argument);
        expect(given.fault, method).toBeUndefined();
        expect('refusal' in given, method).toBe('refusal' in answer);
        expect(shapeOf(given), method).toMatchObject(answer);
      }
      expect((await events.getReader().read()).value).toMatch(/^data: \{"type":"/);
    } finally {
      close();
    }
  });
});
