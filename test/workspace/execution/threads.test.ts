import { expect, test } from 'vitest';
import { preset } from '../../../src/core/index.ts';
import { workspaceFolder } from '../../support/workspaces.ts';

function runOn(threads, input) {
  const run = async (workspace) => {
    const { ids } = await workspace.startRun(input);
    const { status, steps, failure, diagnostics } = await workspace.queue.ended(ids[0]);
    return { status, steps, failure, diagnostics, frame: await workspace.frame(ids[0]) };
  };
  return workspaceFolder().using('runs.db', run, { threads });
}

// Long enough for the helpers to have started, with limiting and retries on the way.
const blast = {
  problem: { ...preset('blast-waves').problem, endTime: 0.03 },
  mesh: { type: 'random', cells: 2049 },
  time: { cfl: 1.4 },
  snapshots: 2,
};

test('three threads give the same bits and the same counts as one', async () => {
  const alone = await runOn(1, blast);
  expect(alone.status).toBe('done');
  expect(alone.diagnostics.limitedCells).toBeGreaterThan(0);
  expect(await runOn(3, blast)).toEqual(alone);
});

test('a breakdown is the same on two threads as on one', async () => {
  const unlimited = { ...blast, scheme: { positivity: false } };
  const alone = await runOn(1, unlimited);
  expect(alone.status).toBe('failed');
  expect(await runOn(2, unlimited)).toEqual(alone);
});
