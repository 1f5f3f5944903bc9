import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { distinct, range } from '../../../src/core/base/lists.ts';
import { Workspace } from '../../../src/workspace/workspace.ts';
import { workerFile } from '../bundle.ts';
import { activitiesIn } from './activities.ts';
import { collectOnAllThreads } from './collect.ts';
import { resources } from './resources.ts';

/**
 * A program that works through a long session in rounds, as if on 128 cores. It takes its plan as
 * JSON, and prints a line of JSON after each round.
 */

const { databaseFile, rounds, previews, studyRuns, examples } = JSON.parse(process.argv[2]);

os.availableParallelism = () => 128;
syncBuiltinESMExports();
const workspace = new Workspace({ databaseFile, workerFile, interactive: true });
const user = activitiesIn(workspace);

async function inTurn(items, action) {
  for (const item of items) await action(item);
}

/** The first round runs them all, and the later ones share them out. */
const examplesOf = (round) =>
  examples.filter((_, k) => round === 0 || k % (rounds - 1) === round - 1);

try {
  // Otherwise chance would decide how many threads the first round starts.
  await user.occupySolvers();
  const study = await user.openStudy(studyRuns);
  for (const round of range(rounds)) {
    const steps = range(previews / rounds).map((k) => k + (round * previews) / rounds);
    const [studied] = await Promise.all([
      user.advanceStudy(study, ((round + 1) * studyRuns) / rounds),
      inTurn(steps, (step) => user.moveSlider(step, step / previews)),
      inTurn(examplesOf(round), user.runExample),
      user.fit(round / rounds),
      user.cancelRun(round / rounds),
    ]);
    const kernels = distinct(workspace.store.runs.list().flatMap(({ kernel }) => kernel ?? []));
    const solvers = workspace.workers.concurrency;
    const line = { round: round + 1, solvers, kernels, studied, ...resources() };
    // The rounds in between get no help from a collection.
    if (round === 0 || round === rounds - 1) {
      await collectOnAllThreads();
      line.retainedMB = resources().residentMB;
    }
    console.log(JSON.stringify(line));
  }
} finally {
  await workspace.close();
}
