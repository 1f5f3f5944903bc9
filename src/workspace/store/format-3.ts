import type { Database } from 'better-sqlite3';
import type { Case } from '../../core/case/schema.ts';
import { digestOf } from './encoding.ts';
import { LongLists, problemDigest } from './long-lists.ts';

const SCHEMA = `
  -- A snapshot that is not on its run's mesh names its own.
  ALTER TABLE snapshots ADD COLUMN mesh_id INTEGER REFERENCES meshes;
  CREATE INDEX snapshots_by_mesh ON snapshots (mesh_id) WHERE mesh_id IS NOT NULL;
  ALTER TABLE snapshots RENAME COLUMN tally TO counters;

  -- The kernel on which a run was last solved.
  ALTER TABLE runs ADD COLUMN kernel TEXT;

  -- The long lists of numbers in cases, definitions, named meshes and settings.
  CREATE TABLE long_lists (digest TEXT NOT NULL UNIQUE, numbers BLOB NOT NULL) STRICT;
`;

/** Gives each snapshot a mesh of its own, and takes the long lists out of the stored JSON. */
export function toFormat3(db: Database): void {
  db.exec(SCHEMA);
  const lists = new LongLists(db);

  /** `alongside` gives the columns that depend on the JSON. */
  const repack = (
    table: string,
    column: string,
    alongside: (json: string) => Record<string, string> = () => ({}),
  ): void => {
    const read = db.prepare<[unknown], string>(`SELECT ${column} FROM ${table} WHERE rowid = ?`);
    for (const row of db.prepare(`SELECT rowid FROM ${table}`).pluck().all()) {
      const whole = read.pluck().get(row) as string;
      const json = lists.stringify(JSON.parse(whole));
      if (json === whole) continue;
      const values = { [column]: json, ...alongside(json) };
      const changes = Object.keys(values).map((name) => `${name} = :${name}`);
      db.prepare(`UPDATE ${table} SET ${changes.join()} WHERE rowid = :row`).run({
        ...values,
        row,
      });
    }
  };
  repack('cases', 'json', (json) => ({
    digest: digestOf(json),
    problem_digest: problemDigest((JSON.parse(json) as Case).problem),
  }));
  repack('error_tables', 'definition', (json) => ({ digest: digestOf(json) }));
  repack('named_meshes', 'json');
  repack('settings', 'json');
}
