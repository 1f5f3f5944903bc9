import { cpSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { records, releaseFile } from '../release/fixtures.ts';
import { membersIn, missing, outlineOf, shapeOf } from '../release/outlines.ts';
import { openTerminal } from '../support/terminal.ts';

// The slow part of the two promises. The rest is in test/release.

test.each(records('types'))('the library’s types keep the fields of %s', (_, members) => {
  const entry = fileURLToPath(new URL('../../src/core/index.ts', import.meta.url));
  expect(missing(members, membersIn(entry))).toEqual([]);
});

test.each(records('commands'))(
  'the commands of %s keep their JSON keys, CSV columns their places, and arrays their names',
  async (release, { outputs }) => {
    const terminal = openTerminal();
    cpSync(releaseFile('.', release), terminal.folder, { recursive: true });
    const written = (name) =>
      outlineOf(extname(name).slice(1), readFileSync(join(terminal.folder, name)));

    for (const { line, exit = 0, json, header, printed, files = {} } of outputs) {
      const { out, err, status } = await terminal.run(...line.split(' '));
      expect(status, `${line}: ${err}`).toBe(exit);
      if (json) expect.soft(shapeOf(JSON.parse(out)), line).toMatchObject(json);
      if (header) expect.soft(written('a.csv'), line).toMatchObject({ ...header });
      if (printed) expect.soft(outlineOf('csv', out), line).toMatchObject(printed);
      for (const [name, outline] of Object.entries(files))
        expect.soft(written(name), `${line}: ${name}`).toMatchObject(outline);
    }
  },
);

// A later release may correct a result, so each figure has room. In release-0.1 it is the lowest
// density: the highest lies at a subsonic inflow, whose flux that release took otherwise.
describe.each(records('cases'))('of %s', (release, cases) => {
  test.each(cases.filter(({ figures }) => figures))(
    '$file is stored whole, and gives the same flow',
    async ({ file, source, figures }) => {
      const terminal = openTerminal();
      const run = await terminal.json('run', releaseFile(file, release), '--reference', 'never');
      for (const { path, value, within } of figures) {
        const given = path.split('.').reduce((part, key) => part[key], run.diagnostics);
        expect(Math.abs(given - value), path).toBeLessThan(within);
      }
      expect((await terminal.json('show', '1')).case).toMatchObject(source);
    },
  );
});
