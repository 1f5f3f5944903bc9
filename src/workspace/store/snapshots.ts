import type { Counters, Snapshot } from '../../core/solver/snapshot.ts';
import type { Connection } from './database.ts';
import { fromBlob, release, toBlob } from './encoding.ts';

/** The stored states of each run. */
export class SnapshotStore {
  private readonly db: Connection;

  constructor(db: Connection) {
    this.db = db;
  }

  /** Stores a run's next snapshot, and returns its index. */
  append(runId: number, { counters, state }: Snapshot): number {
    const { db } = this;
    const blob = toBlob(state);
    const index = db
      .transaction(() => {
        db.prepare('UPDATE runs SET time = ?, steps = ? WHERE id = ?').run(
          counters.time,
          counters.steps,
          runId,
        );
        const position = db
          .prepare('SELECT coalesce(max(position) + 1, 0) FROM snapshots WHERE run_id = ?')
          .pluck()
          .get(runId) as number;
        db.prepare('INSERT INTO snapshots VALUES (?, ?, ?, ?, ?)').run(
          runId,
          position,
          counters.time,
          JSON.stringify(counters),
          blob,
        );
        return position;
      })
      .immediate();
    release(blob);
    return index;
  }

  clear(runId: number): void {
    this.db.prepare('DELETE FROM snapshots WHERE run_id = ?').run(runId);
  }

  times(runId: number): number[] {
    return this.db
      .prepare<[number], number>('SELECT time FROM snapshots WHERE run_id = ? ORDER BY position')
      .pluck()
      .all(runId);
  }

  /** The index of the snapshot at this time, to rounding, if there is one. */
  indexAt(runId: number, time: number): number | undefined {
    const index = this.times(runId).findIndex((other) => Math.abs(other - time) <= 1e-12 * time);
    return index < 0 ? undefined : index;
  }

  /** The snapshot at `index`, or the last one if there are not so many. */
  read(runId: number, index = Number.MAX_SAFE_INTEGER): Snapshot {
    const row = this.db
      .prepare<[number, number], { counters: string; state: Buffer; faces: Buffer; cells: number }>(
        `SELECT tally AS counters, state, faces, cells FROM snapshots
         JOIN runs ON runs.id = run_id JOIN meshes ON meshes.id = mesh_id
         WHERE run_id = ? AND position <= ? ORDER BY position DESC LIMIT 1`,
      )
      .get(runId, index);
    if (!row) throw new Error(`Run ${runId} has no snapshot.`);
    return {
      counters: JSON.parse(row.counters) as Counters,
      faces: fromBlob(row.faces, row.cells + 1)[0],
      state: fromBlob(row.state, row.cells),
    };
  }
}
