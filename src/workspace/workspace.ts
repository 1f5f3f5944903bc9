import { InputError } from '../core/base/input-error.ts';
import { parseCase, uniformTwin } from '../core/case/parse.ts';
import type { Case } from '../core/case/schema.ts';
import type { Advice } from '../core/planning/advice.ts';
import { TASKS, type Preparation } from '../worker/tasks.ts';
import { RunQueue } from './execution/run-queue.ts';
import { Trials } from './execution/trials.ts';
import { Workers, type WorkerOptions } from './execution/workers.ts';
import { References, type ReferencePolicy } from './results/references.ts';
import { withForeignStore } from './store/foreign.ts';
import { merge, type MergeCounts } from './store/merge.ts';
import type {
  Frame,
  ReferenceState,
  RunDetail,
  RunRecord,
  WorkspaceEvent,
} from './store/records.ts';
import { Store } from './store/store.ts';
import { Studies } from './studies/studies.ts';

export interface WorkspaceOptions extends WorkerOptions {
  databaseFile: string;
}

/** Runs that were stored and queued, and the advice on the first of them. */
export interface Submission {
  ids: number[];
  advice: Advice[];
}

/** A frame of so few cells is made at once, rather than wait behind the assistant's other tasks. */
const QUICK_CELLS = 4096;

/** The store and the workers: what the window and the commands both act on. */
export class Workspace {
  readonly store: Store;
  readonly workers: Workers;
  readonly queue: RunQueue;
  readonly trials: Trials;
  readonly references: References;
  readonly studies = new Studies(this);
  private readonly listeners = new Set<(event: WorkspaceEvent) => void>();
  private closed = false;

  constructor(options: WorkspaceOptions) {
    this.store = new Store(options.databaseFile);
    this.workers = new Workers(options);
    this.trials = new Trials(options.workerFile);
    this.queue = new RunQueue(this.store, this.workers, (event) => this.emit(event));
    this.references = new References(this.store, this.workers, async (finer, signal) => {
      const { ids } = await this.submit([finer], 'reference');
      return this.queue.ended(ids[0], signal);
    });
  }

  /** Returns a function that ends the subscription. */
  subscribe(listener: (event: WorkspaceEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Queues a case. Bad input throws an `InputError`, and nothing is stored. */
  async startRun(input: unknown): Promise<Submission> {
    return this.submit([parseCase(input)]);
  }

  /** Queues a case, and the same case on a uniform mesh, by default of as many cells. */
  async startComparison(input: unknown, uniformCells?: number): Promise<Submission> {
    const source = parseCase(input);
    return this.submit([source, parseCase(uniformTwin(source, uniformCells))]);
  }

  /** Queues a run that was stopped early. It ends with the same bits as if it had never stopped. */
  resume(id: number): void {
    this.store.runs.markOrphans();
    const { status, failure } = this.detail(id);
    if (this.store.runs.reclaim(id)) return this.queue.add(id);
    if (status === 'failed')
      throw new InputError(`Run ${id} would only fail again. ${failure?.message}`);
    throw new InputError(
      `Run ${id} is ${status === 'done' ? 'finished' : 'still under way'}, so there is nothing to resume.`,
    );
  }

  /** Waits for runs of one problem to end, and for the errors of those without an exact solution. */
  async complete(ids: number[], policy: ReferencePolicy = 'auto'): Promise<RunRecord[]> {
    const runs = await Promise.all(ids.map((id) => this.queue.ended(id)));
    const unmeasured = runs
      .filter(({ status, errors }) => status === 'done' && !errors)
      .map(({ id }) => id);
    if (
      unmeasured.length === 0 ||
      this.closed ||
      !(await this.references.measure(unmeasured, policy))
    )
      return runs;
    for (const id of unmeasured) this.emit({ type: 'run', run: this.store.runs.record(id) });
    return ids.map((id) => this.store.runs.record(id));
  }

  detail(id: number): RunDetail {
    const { runs, snapshots, history } = this.store;
    if (history.isDeleted(id)) throw new InputError(`Run ${id} was deleted.`);
    return { ...runs.record(id), case: runs.caseOf(id), snapshotTimes: snapshots.times(id) };
  }

  /** A snapshot with all its variables; by default the last. */
  async frame(id: number, index?: number): Promise<Frame> {
    const { runs, snapshots } = this.store;
    const [{ problem }, faces] = [runs.caseOf(id), runs.facesOf(id)];
    const { counters, state } = snapshots.read(id, index);
    const isQuick = faces.length <= QUICK_CELLS && !problem.initial.some(({ table }) => table);
    const fields = isQuick
      ? TASKS.fields(problem, state)
      : await this.workers.assist('fields', problem, state);
    return { time: counters.time, faces, fields };
  }

  /** What a run should be at one of its snapshots' times, where that is known. */
  truth(id: number, time: number): Promise<ReferenceState | undefined> {
    return this.references.stateFor(id, time);
  }

  /** Merges an archive or another database. Messages call it by `name`. */
  async importFrom(file: string, name = file): Promise<MergeCounts> {
    const counts = await withForeignStore(file, name, (source) => merge(source, this.store));
    for (const id of counts.tables) this.emit({ type: 'table', id });
    return counts;
  }

  async close(): Promise<void> {
    this.closed = true;
    this.studies.cancelTabulating();
    await Promise.all([this.queue.close(), this.studies.stop()]);
    await Promise.all([this.workers.close(), this.trials.close()]);
    this.store.close();
  }

  private async submit(cases: Case[], role: RunRecord['role'] = 'run'): Promise<Submission> {
    const prepared: Preparation[] = [];
    for (const source of cases) prepared.push(await this.workers.assist('prepare', source));

    const ids: number[] = [];
    this.store.atomically(() =>
      prepared.forEach(({ faces, snapshot }, k) => {
        ids.push(this.store.runs.create({ case: cases[k], faces, role, comparedWith: ids[0] }));
        this.store.snapshots.append(ids[k], snapshot);
      }),
    );
    for (const id of ids) this.queue.add(id);
    return { ids, advice: prepared[0].advice };
  }

  emit(event: WorkspaceEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
