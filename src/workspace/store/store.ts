import { openDatabase, type Connection } from './database.ts';
import { ErrorTableStore } from './error-tables.ts';
import { HistoryStore } from './history.ts';
import { MeshLibrary } from './mesh-library.ts';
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
  readonly settings: SettingStore;
  private readonly db: Connection;

  constructor(file: string) {
    this.db = openDatabase(file);
    this.runs = new RunStore(this.db);
    this.snapshots = new SnapshotStore(this.db);
    this.history = new HistoryStore(this.db);
    this.tables = new ErrorTableStore(this.db);
    this.library = new MeshLibrary(this.db);
    this.settings = new SettingStore(this.db);
    this.runs.markOrphans();
    this.history.purge();
  }

  /** Stores all of `change` or none of it. */
  atomically<T>(change: () => T): T {
    return this.db.transaction(change).immediate();
  }

  close(): void {
    this.db.close();
  }
}
