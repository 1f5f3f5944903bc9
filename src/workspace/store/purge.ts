import type { Connection } from './database.ts';
import { JOINED } from './runs.ts';

/** How long a deleted run can be brought back. */
const GRACE_MS = 24 * 3600 * 1000;

const INCREMENTAL = 2;
/** A file is not rewritten to gain less than this share of it. */
const MIN_FREE_SHARE = 0.01;

function dropUnused(db: Connection): void {
  db.exec(`
    DELETE FROM cases WHERE id NOT IN (SELECT case_id FROM runs);
    DELETE FROM meshes WHERE id NOT IN (
      SELECT mesh_id FROM runs UNION SELECT mesh_id FROM snapshots WHERE mesh_id IS NOT NULL);`);
}

/** Removes a run at once and for good. */
export function discardRun(db: Connection, id: number): void {
  db.transaction(() => {
    db.prepare('DELETE FROM runs WHERE id = ?').run(id);
    dropUnused(db);
  }).immediate();
}

/** Removes the runs that were deleted long enough ago, and the runs, cases and meshes that only they used. */
export function purgeDeleted(db: Connection, now: number): void {
  const cutoff = new Date(now - GRACE_MS).toISOString();
  if (!db.prepare('SELECT 1 FROM runs WHERE deleted_at < ?').get(cutoff)) return;
  db.transaction(() => {
    db.prepare('DELETE FROM runs WHERE deleted_at < ?').run(cutoff);
    db.exec(`
      DELETE FROM runs WHERE role = 'reference' AND case_id IN (
        SELECT id FROM cases WHERE problem_digest NOT IN (SELECT problem_digest FROM ${JOINED} WHERE role = 'run'))`);
    dropUnused(db);
  }).immediate();
}

/**
 * Gives the file's free pages back to the file system. A file that began in format 1 or 2 must be
 * rewritten once to allow that, which would hold up any run that another program is storing.
 */
export function shrink(db: Connection): void {
  const setting = (name: string): number => db.pragma(name, { simple: true }) as number;
  const free = setting('freelist_count');
  if (free === 0) return;
  if (setting('auto_vacuum') === INCREMENTAL) {
    db.exec('PRAGMA incremental_vacuum');
  } else {
    const isInUse = db.prepare("SELECT 1 FROM runs WHERE status IN ('queued', 'running')").get();
    if (isInUse || free < MIN_FREE_SHARE * setting('page_count')) return;
    db.exec(`PRAGMA auto_vacuum = ${INCREMENTAL}; VACUUM`);
  }
  db.pragma('wal_checkpoint(TRUNCATE)');
}
