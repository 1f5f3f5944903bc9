import { openDatabase } from './database.ts';
import { DatasetStore } from './datasets.ts';
import { ErrorTableStore } from './error-tables.ts';
import { explainingFaults } from './faults.ts';
import { HistoryStore } from './history.ts';
import { MeshLibrary } from './mesh-library.ts';
import { Ownership } from './ownership.ts';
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

  constructor(file: string) {
    const db = openDatabase(file);
    this.ownership = new Ownership(file);
    this.db = explainingFaults(file, {
      atomically: <T>(change: () => T): T => db.transaction(change).immediate(),
      close: () => db.close(),
    });
    this.runs = explainingFaults(file, new RunStore(db, this.ownership));
    this.snapshots = explainingFaults(file, new SnapshotStore(db));
    this.history = explainingFaults(file, new HistoryStore(db));
    this.tables = explainingFaults(file, new ErrorTableStore(db));
    this.library = explainingFaults(file, new MeshLibrary(db));
    this.datasets = explainingFaults(file, new DatasetStore(db));
    this.settings = explainingFaults(file, new SettingStore(db));
    try {
      this.runs.markOrphans();
      this.history.purge();
      this.ownership.sweep();
    } catch {
      // Tidying needs to write. What cannot be written can still be read, and says why when it must.
    }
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
