import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openTerminal } from '../support/terminal.ts';
import { workspaceFolder } from '../support/workspaces.ts';
import { recorded, releaseFile } from './fixtures.ts';
import { storedRun } from './uses.ts';

// What a user stored with release 0.1 opens whole.

const RUNS = recorded('runs');

test('an archive gives every run with its case, figures and snapshots, and stays as it is', async () => {
  const archive = releaseFile('runs.shockgrid');
  const before = readFileSync(archive);
  await workspaceFolder().using('a.db', async (workspace) => {
    expect(await workspace.importFrom(archive)).toMatchObject({ runs: 7, duplicates: 0 });
    for (const run of RUNS) expect(await storedRun(workspace, run.id)).toMatchObject(run);
    expect(await workspace.importFrom(archive)).toMatchObject({ runs: 0, duplicates: 7 });
  });
  expect(readFileSync(archive).equals(before)).toBe(true);
});

// The archive's first run is of the typed case. "fit" saved the other from it, with a new mesh.
// The highest density lies at the subsonic inflow, whose flux the release took otherwise.
test.each([
  ['typed-case.jsonc', RUNS[0].case, RUNS[0].diagnostics.extrema.rho.min],
  ['saved-case.json', { ...RUNS[0].case, mesh: { type: 'uniform', cells: 13 } }, 0.1606201872],
])('%s is read whole, and gives the same flow', async (name, source, lowestDensity) => {
  const terminal = openTerminal();
  const { diagnostics } = await terminal.json('run', releaseFile(name), '--reference', 'never');
  expect(diagnostics.extrema.rho.min).toBeCloseTo(lowestDensity, 3);
  expect((await terminal.json('show', '1')).case).toMatchObject(source);
});
