import { z } from 'zod';
import { SORT_KEYS } from '../store/history.ts';
import { RUN_STATUSES } from '../store/records.ts';
import { method, runId } from './method.ts';

const ids = z.array(runId).max(10_000);

export const HISTORY_METHODS = {
  history: method(
    {
      search: z.string().max(500).default(''),
      status: z.enum(RUN_STATUSES).optional(),
      equation: z.string().max(50).optional(),
      starredOnly: z.boolean().default(false),
      sort: z.enum(SORT_KEYS).default('id'),
      descending: z.boolean().default(true),
      offset: z.int().nonnegative().default(0),
      limit: z.int().min(1).max(500).default(50),
    },
    ({ store }, query) => store.history.page(query),
  ),

  annotate: method(
    {
      id: runId,
      name: z.string().trim().min(1, 'must not be empty.').max(500).optional(),
      notes: z.string().max(20_000).optional(),
      starred: z.boolean().optional(),
    },
    (workspace, { id, ...annotation }) => {
      workspace.store.history.annotate(id, annotation);
      workspace.emit({ type: 'run', run: workspace.store.runs.record(id) });
    },
  ),

  deleteRuns: method({ ids }, async ({ store, queue }, { ids }) => {
    for (const id of ids) queue.cancel(id);
    await Promise.all(ids.map((id) => queue.ended(id)));
    store.history.setDeleted(ids, true);
  }),

  restoreRuns: method({ ids }, ({ store }, { ids }) => store.history.setDeleted(ids, false)),
};
