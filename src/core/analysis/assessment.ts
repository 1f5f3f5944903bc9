import { exactSolution, type ExactMethod } from '../exact/exact.ts';
import { fieldsOf } from '../problem/fields.ts';
import type { Outcome } from '../solver/march.ts';
import type { Setup } from '../solver/setup.ts';
import { initialSnapshot } from '../solver/snapshot.ts';
import { diagnosticsOf, type Diagnostics } from './diagnostics.ts';
import { errorsAgainst, type Errors } from './errors.ts';

/** What a run's errors were taken against. */
export type Reference =
  { kind: 'exact'; method: ExactMethod } | { kind: 'finer-run'; id: number; cells: number };

export interface Assessment {
  diagnostics: Diagnostics;
  errors?: Errors;
  reference?: Reference;
}

/** The figures of a run that has ended. It has errors if it finished and an exact solution holds. */
export function assess(setup: Setup, { status, last }: Outcome): Assessment {
  const [{ model }, { faces }] = [setup, last];
  const diagnostics = diagnosticsOf(model, initialSnapshot(setup), last);
  const exact = status === 'done' ? exactSolution(model, faces, last.counters.time) : undefined;
  if (!exact) return { diagnostics };
  const errors = errorsAgainst(faces, fieldsOf(model, last.state), exact.fields);
  return { diagnostics, errors, reference: { kind: 'exact', method: exact.method } };
}
