import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { preset } from '../../src/core/index.ts';
import { Workspace } from '../../src/workspace/workspace.ts';

const folder = mkdtempSync(join(tmpdir(), 'shockgrid-'));
const workerFile = fileURLToPath(new URL('../../src/worker/index.ts', import.meta.url));
afterAll(() => rmSync(folder, { recursive: true }));

async function runOn(threads, input) {
  const workspace = new Workspace({
    databaseFile: join(folder, 'threads.db'),
    workerFile,
    threads,
  });
  try {
    const { ids } = await workspace.startRun(input);
    const { status, steps, failure, diagnostics } = await workspace.queue.ended(ids[0]);
    return { status, steps, failure, diagnostics, frame: await workspace.frame(ids[0]) };
  } finally {
    await workspace.close();
  }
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
