import { setTimeout } from 'node:timers/promises';
import { z } from 'zod';
import { InputError } from '../../core/base/input-error.ts';
import { parseCase } from '../../core/case/parse.ts';
import { referenceCurve, spaceTime } from '../results/pictures.ts';
import { method, runId, uncheckedCase } from './method.ts';

const BRIEF_MS = 80;

const ids = z.array(runId).min(1).max(100);
const time = z.number().nonnegative();

export const RUN_METHODS = {
  /** Queues a case, alone or beside a uniform mesh of as many cells or of equal cost. */
  start: method(
    { case: uncheckedCase, beside: z.enum(['same-cells', 'same-cost']).optional() },
    async (workspace, { case: input, beside }) => {
      if (!beside) return workspace.startRun(input);
      const cells =
        beside === 'same-cost'
          ? await workspace.workers.assist('uniformCellsOfEqualCost', parseCase(input))
          : undefined;
      return workspace.startComparison(input, cells);
    },
  ),

  /** Waits for runs to end, but no longer than a user would notice. */
  awaitBriefly: method({ ids }, async ({ queue }, { ids }) => {
    await Promise.race([
      Promise.allSettled(ids.map((id) => queue.ended(id))),
      setTimeout(BRIEF_MS),
    ]);
  }),

  /** Waits for runs of one problem, and takes their errors against a finer run if need be. */
  complete: method({ ids, policy: z.enum(['auto', 'always']) }, (workspace, { ids, policy }) => {
    const problems = new Set(
      ids.map((id) => JSON.stringify(workspace.store.runs.caseOf(id).problem)),
    );
    if (problems.size > 1)
      throw new InputError('One finer run cannot measure runs of different problems.');
    return workspace.complete(ids, policy);
  }),

  resume: method({ id: runId }, (workspace, { id }) => workspace.resume(id)),

  cancel: method({ ids }, ({ queue }, { ids }) => ids.forEach((id) => queue.cancel(id))),

  underWay: method({}, ({ queue, store }) => queue.underWay.map((id) => store.runs.record(id))),

  detail: method({ id: runId }, (workspace, { id }) => workspace.detail(id)),

  frame: method(
    { id: runId, index: z.int().nonnegative().optional() },
    (workspace, { id, index }) => workspace.frame(id, index),
  ),

  truth: method({ id: runId, time }, (workspace, { id, time }) => workspace.truth(id, time)),

  referenceCurve: method({ id: runId, time }, (workspace, { id, time }) =>
    referenceCurve(workspace, id, time),
  ),

  spaceTime: method(
    {
      id: runId,
      variable: z.string().max(20),
      from: z.number(),
      to: z.number(),
      columns: z.int().min(1).max(4096),
    },
    (workspace, { id, ...window }) => spaceTime(workspace, id, window),
  ),
};
