import pLimit from 'p-limit';
import type { Dataset, Misfit } from '../../core/analysis/dataset.ts';
import type { Case } from '../../core/case/schema.ts';
import { isFineEnough } from '../../core/planning/finer-run.ts';
import type { Fields } from '../../core/problem/fields.ts';
import type { StateOnMesh } from '../../worker/tasks.ts';
import { submit, type Executor } from '../execution/submit.ts';
import type { Workers } from '../execution/workers.ts';
import type { ReferenceState } from '../store/records.ts';
import type { Store } from '../store/store.ts';

/** `auto` makes a finer run only if it takes a few seconds. Each reuses a stored one that will do. */
export const REFERENCE_POLICIES = ['auto', 'always', 'never'] as const;
export type ReferencePolicy = (typeof REFERENCE_POLICIES)[number];

/** In cells × variables × stages. */
const BUDGETS: Record<ReferencePolicy, number> = { auto: 3e8, always: Infinity, never: 0 };

/** Enough for a run and its uniform twin. */
const KEPT_AVERAGES = 2;

/** What it takes to read runs and to hold them against their references. */
export interface Results extends Executor {
  references: References;
}

/** Finds what runs should be compared with, and makes a finer run where nothing exact is known. */
export class References {
  /** One at a time, so that a second request finds the finer run that the first has made. */
  private readonly inTurn = pLimit(1);
  private readonly averaged = new Map<string, Promise<Fields>>();
  private readonly executor: Executor;
  private readonly store: Store;
  private readonly workers: Workers;

  constructor(executor: Executor) {
    this.executor = executor;
    this.store = executor.store;
    this.workers = executor.workers;
  }

  /** Takes the errors of finished runs of one problem against one finer run. Says if it could. */
  measure(ids: number[], policy: ReferencePolicy): Promise<boolean> {
    return this.inTurn(async () => {
      const { runs } = this.store;
      const source = runs.caseOf(ids[0]);
      const finer = await this.finerRunFor(
        source,
        ids.map((id) => runs.facesOf(id)),
        policy,
      );
      if (finer === undefined) return false;
      await this.takeErrors(ids, finer);
      return true;
    });
  }

  /**
   * The same for some of a study's `members`. The finer run depends on those members alone, and not
   * on what else is stored, so that every database arrives at the same errors.
   */
  async measureMembers(
    members: Case[],
    ids: number[],
    policy: ReferencePolicy,
    signal: AbortSignal,
  ): Promise<void> {
    const finer = await this.workers.assist(
      'finerCaseOfMembers',
      members,
      BUDGETS.auto,
      policy === 'always',
    );
    const id = finer && (this.store.runs.finerRunOf(finer) ?? (await this.finished(finer, signal)));
    if (id !== undefined) await this.takeErrors(ids, id);
  }

  /** The exact solution at a snapshot's time, or else the run's finer run if it has that time. */
  async stateFor(id: number, time: number): Promise<ReferenceState | undefined> {
    const { runs, snapshots } = this.store;
    const { problem } = runs.caseOf(id);
    const faces = runs.facesOf(id);
    const exact = await this.workers.assist('exact', problem, faces, time);
    if (exact) return { kind: 'exact', fields: exact.fields };

    const { reference } = runs.record(id);
    if (reference?.kind !== 'finer-run') return undefined;
    const index = snapshots.indexAt(reference.id, time);
    if (index === undefined) return undefined;
    const fields = await this.averagedOnto(id, reference.id, index);
    return { kind: 'finer-run', fields };
  }

  /** How a run differs from a user's data, which are for its end time; undefined until it gets there. */
  async misfit(id: number, dataset: Dataset): Promise<Misfit | undefined> {
    const { runs } = this.store;
    if (runs.record(id).status !== 'done') return undefined;
    return this.workers.assist('misfit', runs.caseOf(id).problem, this.stateOf(id), dataset);
  }

  private async finerRunFor(
    source: Case,
    meshes: Float64Array[],
    policy: ReferencePolicy,
  ): Promise<number | undefined> {
    const { runs } = this.store;
    const stored = runs.referencesFor(source.problem).find((id) => {
      const fine = runs.facesOf(id);
      return meshes.every((faces) => isFineEnough(fine, faces));
    });
    if (stored !== undefined) return stored;

    const finer = await this.workers.assist('affordableFinerCase', source, meshes, BUDGETS[policy]);
    return finer && this.finished(finer);
  }

  private async finished(finer: Case, signal?: AbortSignal): Promise<number | undefined> {
    const { ids } = await submit(this.executor, [finer], 'reference');
    const { id, status } = await this.executor.queue.ended(ids[0], signal);
    return status === 'done' ? id : undefined;
  }

  private async takeErrors(ids: number[], finer: number): Promise<void> {
    const { runs, snapshots } = this.store;
    const { problem } = runs.caseOf(finer);
    for (const id of ids) {
      const reference = await this.averagedOnto(id, finer, snapshots.times(finer).length - 1);
      const errors = await this.workers.assist(
        'errorsOfState',
        problem,
        this.stateOf(id),
        reference,
      );
      runs.setErrors(id, errors, { kind: 'finer-run', id: finer, cells: runs.record(finer).cells });
    }
  }

  /** A snapshot of a finer run on a run's cells. The errors and the plots both ask for the last one. */
  private averagedOnto(id: number, finer: number, index: number): Promise<Fields> {
    const { runs } = this.store;
    const key = [id, finer, index].join();
    const fields =
      this.averaged.get(key) ??
      this.workers.assist(
        'averagedOnto',
        runs.caseOf(id).problem,
        this.stateOf(finer, index),
        runs.facesOf(id),
      );
    this.averaged.set(key, fields);
    fields.catch(() => this.averaged.delete(key));
    for (const oldest of [...this.averaged.keys()].slice(0, -KEPT_AVERAGES))
      this.averaged.delete(oldest);
    return fields;
  }

  private stateOf(id: number, index?: number): StateOnMesh {
    return {
      faces: this.store.runs.facesOf(id),
      state: this.store.snapshots.read(id, index).state,
    };
  }
}
