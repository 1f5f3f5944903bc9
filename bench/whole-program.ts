import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Workspace } from '../src/workspace/workspace.ts';
import {
  bestOf,
  commandCost,
  millisecondsOf,
  projectFile,
  report,
  scratchFolder,
  shuOsher,
} from './measure.ts';

const workerFile = projectFile('src/worker/index.ts');
const databaseFile = join(scratchFolder, 'bench.db');

export async function threads(): Promise<void> {
  const results = new Set<string>();
  const secondsOn = (count: number) => async (): Promise<number> => {
    const workspace = new Workspace({ databaseFile, workerFile, threads: count });
    const { ids } = await workspace.startRun(shuOsher(65_536, { snapshots: 5 }, 0.025));
    const { solveSeconds } = await workspace.queue.ended(ids[0]);
    results.add(Object.values((await workspace.frame(ids[0])).fields).join());
    await workspace.close();
    return solveSeconds;
  };
  const { one, two } = await bestOf(2, { one: secondsOn(1), two: secondsOn(2) });
  if (results.size > 1) throw new Error('Two threads gave another result than one.');
  report('65,536 cells on two threads, with identical bits', one / two, '× as fast', {
    least: 1.5,
  });
}

export function memory(): void {
  const caseFile = join(scratchFolder, 'large.json');
  writeFileSync(caseFile, JSON.stringify(shuOsher(1_000_000, { snapshots: 40 }, 4e-5)));
  const { bytes } = commandCost(['run', caseFile]);
  report('peak memory, 1,000,000 cells and 40 snapshots', bytes / 1e6, 'MB', { most: 800 });
}

export async function latency(): Promise<void> {
  const workspace = new Workspace({ databaseFile, workerFile, interactive: true });
  const runAndRead = async (): Promise<void> => {
    const { ids } = await workspace.startRun('shu-osher');
    await workspace.queue.ended(ids[0]);
    await workspace.frame(ids[0]);
  };
  const { warm } = await bestOf(10, { warm: () => millisecondsOf(runAndRead) });
  await workspace.close();
  report('Shu–Osher on 256 cells, from its start to its stored last frame', warm, 'ms');
}
