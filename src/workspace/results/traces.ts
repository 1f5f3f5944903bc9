import { traceOf, type Trace } from '../../core/analysis/traces.ts';
import { range } from '../../core/base/lists.ts';
import type { Store } from '../store/store.ts';
import { modelOf } from './models.ts';

/** What the probes of stored runs have recorded. */

export function storedTrace({ runs, snapshots }: Store, id: number, probe: number): Trace {
  const source = runs.caseOf(id);
  return traceOf(modelOf(source.problem), source, probe, snapshots.recording(id, probe));
}

/** One at a time, since each may be long. */
export function* storedTraces(store: Store, id: number): Generator<Trace> {
  for (const probe of range(store.runs.caseOf(id).probes?.length ?? 0))
    yield storedTrace(store, id, probe);
}
