import { InputError } from '../../core/base/input-error.ts';
import { openDatabase } from './database.ts';
import { DatasetStore } from './datasets.ts';
import { ErrorTableStore } from './error-tables.ts';
import { explainingFaults } from './faults.ts';
import { HistoryStore } from './history.ts';
import { MeshLibrary } from './mesh-library.ts';
import { MIGRATIONS } from './migrations.ts';
import { Ownership } from './ownership.ts';
import type { RunDetail } from './records.ts';
import { RunStore } from './runs.ts';
import { SettingStore } from './settings.ts';
import { SnapshotStore } from './snapshots.ts';

/** One SQLite file, with a part for each kind of thing that it keeps. */
export class Store {
  readonly runs: RunStore;
  readonly snapshots: SnapshotStore;
  readonly history: HistoryStore;
  readonly tables: ErrorTableStore;
  readonly library: MeshLibrary;
  readonly datasets: DatasetStore;
  readonly settings: SettingStore;
  private readonly ownership: Ownership;
  private readonly db: Pick<Store, 'atomically' | 'close'>;

  /** Messages call a temporary copy by the name of its `original`. */
  constructor(file: string, original?: string) {
    const db = openDatabase(file, MIGRATIONS, original);
    const name = original ?? file;
    this.ownership = new Ownership(file);
    this.db = explainingFaults(name, {
      atomically: <T>(change: () => T): T => db.transaction(change).immediate(),
      close: () => db.close(),
    });
    this.runs = explainingFaults(name, new RunStore(db, this.ownership));
    this.snapshots = explainingFaults(name, new SnapshotStore(db));
    this.history = explainingFaults(name, new HistoryStore(db));
    this.tables = explainingFaults(name, new ErrorTableStore(db));
    this.library = explainingFaults(name, new MeshLibrary(db));
    this.datasets = explainingFaults(name, new DatasetStore(db));
    this.settings = explainingFaults(name, new SettingStore(db));
    try {
      this.runs.markOrphans();
      this.history.purge();
      this.ownership.sweep();
    } catch {
      // Tidying needs to write. What cannot be written can still be read, and says why when it must.
    }
  }

  detail(id: number): RunDetail {
    const { runs, snapshots, history } = this;
    if (history.isDeleted(id)) throw new InputError(`Run ${id} was deleted.`);
    return { ...runs.record(id), case: runs.caseOf(id), snapshotTimes: snapshots.times(id) };
  }

  /** Stores all of `change` or none of it. */
  atomically<T>(change: () => T): T {
    return this.db.atomically(change);
  }

  close(): void {
    this.db.close();
    this.ownership.release();
  }
}
