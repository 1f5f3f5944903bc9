import type { Series } from '../../core/formats/results/series.ts';
import { fieldsOf } from '../../core/problem/fields.ts';
import { createModel } from '../../core/problem/model.ts';
import { TASKS } from '../../worker/tasks.ts';
import type { Executor } from '../execution/submit.ts';
import type { Frame } from '../store/records.ts';
import type { Store } from '../store/store.ts';

/** Stored snapshots, with all their variables. */

/** A frame of so few cells is made at once, rather than wait behind the assistant's other tasks. */
const QUICK_CELLS = 4096;

/** By default the last. */
export async function frameOf(
  { store, workers }: Executor,
  id: number,
  index?: number,
): Promise<Frame> {
  const { problem } = store.runs.caseOf(id);
  const { counters, faces, state } = store.snapshots.read(id, index);
  const isQuick = faces.length <= QUICK_CELLS && !problem.initial.some(({ table }) => table);
  const fields = isQuick
    ? TASKS.fields(problem, state)
    : await workers.assist('fields', problem, state);
  return { time: counters.time, faces, fields };
}

export function seriesOf({ runs, snapshots }: Store, id: number): Series {
  const model = createModel(runs.caseOf(id).problem);
  return {
    faces: runs.facesOf(id),
    times: snapshots.times(id),
    fieldsAt: (index) => fieldsOf(model, snapshots.read(id, index).state),
  };
}
