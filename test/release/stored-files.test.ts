import { copyFileSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadCase } from '../../src/cli/case-argument.ts';
import { parseCase } from '../../src/core/index.ts';
import { workspaceFolder } from '../support/workspaces.ts';
import { countOf, records, releaseFile } from './fixtures.ts';
import { storedRun, storedTables } from './uses.ts';

// What a user stored with a release opens whole. test/sweeps/release.test.ts runs the case files too.

async function expectRuns(workspace, runs) {
  for (const run of runs) expect(await storedRun(workspace, run.id)).toMatchObject(run);
}

test.each(records('runs'))(
  'an archive of %s gives every run with its case, figures and snapshots, and stays as it is',
  async (release, runs) => {
    const archive = releaseFile('runs.shockgrid', release);
    const [before, count] = [readFileSync(archive), countOf(runs)];
    await workspaceFolder().using('a.db', async (workspace) => {
      expect(await workspace.importFrom(archive)).toMatchObject({ runs: count, duplicates: 0 });
      await expectRuns(workspace, runs);
      expect(await workspace.importFrom(archive)).toMatchObject({ runs: 0, duplicates: count });
    });
    expect(readFileSync(archive).equals(before)).toBe(true);
  },
);

// An archive holds no error tables, so those travel in a database.
test.each(records('studies'))(
  'a database of %s gives its error tables and their runs, whether it is opened or imported',
  async (release, { runs, tables }) => {
    const { path, using } = workspaceFolder();
    const expectStudies = async (workspace) => {
      expect(storedTables(workspace)).toMatchObject(tables);
      await expectRuns(workspace, runs);
    };
    copyFileSync(releaseFile('studies.db', release), path('old.db'));
    await using('new.db', async (workspace) => {
      await workspace.importFrom(path('old.db'));
      await expectStudies(workspace);
    });
    await using('old.db', expectStudies);
  },
);

describe.each(records('cases'))('of %s', (release, cases) => {
  test.each(cases)('$file is read whole', ({ file, source }) => {
    expect(parseCase(loadCase(releaseFile(file, release), {}))).toMatchObject(source);
  });
});
