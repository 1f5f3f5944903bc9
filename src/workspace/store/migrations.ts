import type { Database } from 'better-sqlite3';
import { toFormat3 } from './format-3.ts';

/** SQL, or a function where SQL alone will not do. */
export type Migration = string | ((db: Database) => void);

/**
 * The schema, as the steps that build it. A database's `user_version` counts the steps it has
 * taken. A released step is never changed: add another.
 */
export const MIGRATIONS: readonly Migration[] = [
  `
  -- Arrays are little-endian doubles. Equal meshes and equal cases are stored once.
  CREATE TABLE meshes (
    id INTEGER PRIMARY KEY,
    digest TEXT NOT NULL UNIQUE,
    cells INTEGER NOT NULL,
    faces BLOB NOT NULL
  ) STRICT;

  CREATE TABLE cases (
    id INTEGER PRIMARY KEY,
    digest TEXT NOT NULL UNIQUE,
    problem_digest TEXT NOT NULL,
    equation TEXT NOT NULL,
    mesh_type TEXT NOT NULL,
    end_time REAL NOT NULL,
    json TEXT NOT NULL
  ) STRICT;
  CREATE INDEX cases_by_problem ON cases (problem_digest);

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    uuid TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    role TEXT NOT NULL,
    case_id INTEGER NOT NULL REFERENCES cases,
    mesh_id INTEGER NOT NULL REFERENCES meshes,
    compared_with INTEGER REFERENCES runs ON DELETE SET NULL,
    status TEXT NOT NULL,
    created_at TEXT NOT NULL,
    owner TEXT NOT NULL,
    time REAL NOT NULL DEFAULT 0,
    steps INTEGER NOT NULL DEFAULT 0,
    solve_seconds REAL NOT NULL DEFAULT 0,
    failure TEXT,
    diagnostics TEXT,
    errors TEXT,
    reference TEXT,
    notes TEXT NOT NULL DEFAULT '',
    starred INTEGER NOT NULL DEFAULT 0,
    deleted_at TEXT
  ) STRICT;
  CREATE INDEX runs_by_case ON runs (case_id);
  CREATE INDEX runs_by_status ON runs (status);
  CREATE INDEX runs_by_mesh ON runs (mesh_id);
  CREATE INDEX runs_by_partner ON runs (compared_with);

  -- A state holds all cells of the first conserved variable, then all of the second, and so on.
  CREATE TABLE snapshots (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    time REAL NOT NULL,
    tally TEXT NOT NULL,
    state BLOB NOT NULL,
    PRIMARY KEY (run_id, position)
  ) STRICT;

  -- A table is known by the digest of its definition: a study, or a stencil on a function.
  CREATE TABLE error_tables (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    digest TEXT NOT NULL UNIQUE,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    created_at TEXT NOT NULL,
    size INTEGER NOT NULL,
    definition TEXT NOT NULL
  ) STRICT;

  CREATE TABLE error_rows (
    table_id INTEGER NOT NULL REFERENCES error_tables ON DELETE CASCADE,
    position INTEGER NOT NULL,
    run_id INTEGER REFERENCES runs ON DELETE SET NULL,
    status TEXT NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (table_id, position)
  ) STRICT;
  CREATE INDEX error_rows_by_run ON error_rows (run_id);

  -- The library: each mesh as a case gives it, with the domain for which it was made.
  CREATE TABLE named_meshes (
    name TEXT PRIMARY KEY,
    type TEXT NOT NULL,
    cells INTEGER NOT NULL,
    json TEXT NOT NULL
  ) STRICT;

  CREATE TABLE settings (key TEXT PRIMARY KEY, json TEXT NOT NULL) STRICT;
  `,
  `
  -- A user's reference solutions and measurements. "numbers" holds one column for each variable.
  CREATE TABLE datasets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    digest TEXT NOT NULL UNIQUE,
    problem_digest TEXT NOT NULL,
    name TEXT NOT NULL,
    role TEXT NOT NULL,
    kind TEXT NOT NULL,
    variables TEXT NOT NULL,
    positions BLOB NOT NULL,
    numbers BLOB NOT NULL
  ) STRICT;
  CREATE INDEX datasets_by_problem ON datasets (problem_digest);
  `,
  toFormat3,
  `
  -- What a probe recorded up to a snapshot, since the one before: rows of a time and the primitive state.
  CREATE TABLE samples (
    run_id INTEGER NOT NULL,
    position INTEGER NOT NULL,
    probe INTEGER NOT NULL,
    numbers BLOB NOT NULL,
    PRIMARY KEY (run_id, position, probe),
    FOREIGN KEY (run_id, position) REFERENCES snapshots ON DELETE CASCADE
  ) STRICT;

  -- A user's measurements against time. Any run of that equation with a probe at x can be held against them.
  -- "numbers" holds the times, a column for each variable, and one for each that has an uncertainty.
  CREATE TABLE gauges (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    digest TEXT NOT NULL UNIQUE,
    equation TEXT NOT NULL,
    x REAL NOT NULL,
    name TEXT NOT NULL,
    delay REAL NOT NULL,
    variables TEXT NOT NULL,
    uncertain TEXT NOT NULL,
    numbers BLOB NOT NULL
  ) STRICT;
  `,
];
