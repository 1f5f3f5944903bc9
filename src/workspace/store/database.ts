import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../../core/input-error.ts';
import { MIGRATIONS } from './migrations.ts';

export type Connection = Database.Database;

/** "SHKG", which marks the file as Shockgrid's. */
const APPLICATION_ID = 0x53484b47;
const BUSY_TIMEOUT_MS = 30_000;

/** The schema version, once the file is known to be one that this version may change. */
function checkedVersion(db: Connection, migrations: readonly string[]): number {
  const version = db.pragma('user_version', { simple: true }) as number;
  const isEmpty = version === 0 && db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  if (!isEmpty && db.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new InputError(`${db.name} is another program's database, and was left as it is.`);
  }
  if (version > migrations.length) {
    throw new InputError(
      `${db.name} was written by a newer Shockgrid, and was left as it is; upgrade to open it.`,
    );
  }
  return version;
}

function migrate(db: Connection, migrations: readonly string[]): void {
  db.transaction(() => {
    // Read again under the lock: another process may have migrated in the meantime.
    for (const step of migrations.slice(checkedVersion(db, migrations))) db.exec(step);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}

/** Opens a database, creating it or bringing its schema up to date as needed. */
export function openDatabase(file: string, migrations = MIGRATIONS): Connection {
  let db: Connection | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true });
    const opened = (db = new Database(file, { timeout: BUSY_TIMEOUT_MS }));
    const version = opened.transaction(() => checkedVersion(opened, migrations))();
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = NORMAL');
    db.pragma('foreign_keys = ON');
    if (version < migrations.length) migrate(db, migrations);
    return db;
  } catch (error) {
    db?.close();
    if (error instanceof InputError) throw error;
    throw new InputError(`The database ${file} cannot be opened: ${(error as Error).message}.`);
  }
}
