import { openDatabase, type Connection } from './database.ts';
import { RunStore } from './runs.ts';
import { SnapshotStore } from './snapshots.ts';

/** One SQLite file, with a part for each kind of thing that it keeps. */
export class Store {
  readonly runs: RunStore;
  readonly snapshots: SnapshotStore;
  private readonly db: Connection;

  constructor(file: string) {
    this.db = openDatabase(file);
    this.runs = new RunStore(this.db);
    this.snapshots = new SnapshotStore(this.db);
    this.runs.markOrphans();
  }

  /** Stores all of `change` or none of it. */
  atomically<T>(change: () => T): T {
    return this.db.transaction(change).immediate();
  }

  close(): void {
    this.db.close();
  }
}
