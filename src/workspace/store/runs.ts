import { randomUUID } from 'node:crypto';
import type { Reference } from '../../core/analysis/assessment.ts';
import type { Errors } from '../../core/analysis/errors.ts';
import { InputError } from '../../core/base/input-error.ts';
import type { Case, Problem } from '../../core/case/schema.ts';
import { real } from '../../core/formula/evaluate.ts';
import type { Connection } from './database.ts';
import { digestOf, fromBlob, problemDigest, toBlob, toJson } from './encoding.ts';
import type { Ownership } from './ownership.ts';
import type { RunRecord, RunStatus } from './records.ts';

export interface NewRun extends Pick<RunRecord, 'role' | 'comparedWith'> {
  case: Case;
  faces: Float64Array;
  /** A copy keeps these of its original. */
  uuid?: string;
  createdAt?: string;
}

export type RunEnding = Pick<
  RunRecord,
  'status' | 'solveSeconds' | 'failure' | 'diagnostics' | 'errors' | 'reference'
>;

export const JOINED = 'runs JOIN cases ON cases.id = case_id JOIN meshes ON meshes.id = mesh_id';

export const RECORDS = `
  SELECT runs.id, name, role, status, created_at AS createdAt, equation, mesh_type AS meshType,
    cells, time, steps, end_time AS endTime, solve_seconds AS solveSeconds,
    compared_with AS comparedWith, failure, errors, reference, diagnostics, notes, starred
  FROM ${JOINED}`;

const JSON_COLUMNS = new Set(['failure', 'errors', 'reference', 'diagnostics']);

export function toRecord(row: unknown): RunRecord {
  const present = Object.entries(row as Record<string, unknown>).filter(
    ([, value]) => value !== null,
  );
  const entries = present.map(([key, value]): [string, unknown] => [
    key,
    JSON_COLUMNS.has(key) ? JSON.parse(value as string) : value,
  ]);
  const record = Object.fromEntries(entries);
  return { ...record, starred: record.starred === 1 } as RunRecord;
}

/** The runs, with their cases and meshes. */
export class RunStore {
  private readonly db: Connection;
  private readonly ownership: Ownership;

  constructor(db: Connection, ownership: Ownership) {
    this.ownership = ownership;
    this.db = db;
  }

  /** Stores a queued run that this process owns, and returns its id. */
  create({ case: source, faces, role, comparedWith, uuid, createdAt }: NewRun): number {
    const { lastInsertRowid } = this.db
      .prepare(
        `INSERT INTO runs (uuid, name, role, case_id, mesh_id, compared_with, status, created_at, owner)
         VALUES (?, ?, ?, ?, ?, ?, 'queued', ?, ?)`,
      )
      .run(
        uuid ?? randomUUID(),
        source.name,
        role,
        this.storeCase(source),
        this.storeMesh(faces),
        comparedWith ?? null,
        createdAt ?? new Date().toISOString(),
        this.ownership.token,
      );
    return Number(lastInsertRowid);
  }

  record(id: number): RunRecord {
    return toRecord(this.rowOf(id, RECORDS));
  }

  /** Newest first. */
  list({ withReferences = false } = {}): RunRecord[] {
    const filter = `WHERE deleted_at IS NULL ${withReferences ? '' : "AND role = 'run'"}`;
    return this.db.prepare(`${RECORDS} ${filter} ORDER BY runs.id DESC`).all().map(toRecord);
  }

  caseOf(id: number): Case {
    return JSON.parse(
      (this.rowOf(id, `SELECT json FROM ${JOINED}`) as { json: string }).json,
    ) as Case;
  }

  facesOf(id: number): Float64Array {
    const { faces, cells } = this.rowOf(id, `SELECT faces, cells FROM ${JOINED}`) as {
      faces: Buffer;
      cells: number;
    };
    return fromBlob(faces, cells + 1)[0];
  }

  /** The ids of the finished finer runs of a problem, finest first. */
  referencesFor(problem: Problem): number[] {
    return this.db
      .prepare<[string], number>(
        `SELECT runs.id FROM ${JOINED} WHERE problem_digest = ? AND role = 'reference' AND status = 'done' ORDER BY cells DESC`,
      )
      .pluck()
      .all(problemDigest(problem));
  }

  /** The newest finished run of a problem. */
  latestFor(problem: Problem): number | undefined {
    return this.db
      .prepare<[string], number>(
        `SELECT runs.id FROM ${JOINED} WHERE problem_digest = ? AND role = 'run' AND status = 'done' AND deleted_at IS NULL ORDER BY runs.id DESC LIMIT 1`,
      )
      .pluck()
      .get(problemDigest(problem));
  }

  /** A finished finer run of exactly this case. */
  finerRunOf(finer: Case): number | undefined {
    return this.db
      .prepare<[string], number>(
        `SELECT runs.id FROM ${JOINED} WHERE cases.digest = ? AND role = 'reference' AND status = 'done'`,
      )
      .pluck()
      .get(digestOf(JSON.stringify(finer)));
  }

  /** What identifies a run in every database that it is copied to. */
  uuidOf(id: number): string {
    return (this.rowOf(id, 'SELECT uuid FROM runs') as { uuid: string }).uuid;
  }

  withUuid(uuid: string): number | undefined {
    return this.db
      .prepare<[string], number>('SELECT id FROM runs WHERE uuid = ?')
      .pluck()
      .get(uuid);
  }

  /** Makes this process the owner of a run that was stopped early, and says whether it could. */
  reclaim(id: number): boolean {
    const { changes } = this.db
      .prepare(
        `UPDATE runs SET status = 'queued', owner = ?, failure = NULL, diagnostics = NULL
         WHERE id = ? AND (status IN ('cancelled', 'interrupted') OR (status = 'failed' AND failure ->> 'quantity' IS NULL))`,
      )
      .run(this.ownership.token, id);
    return changes > 0;
  }

  setStatus(id: number, status: RunStatus): void {
    this.db.prepare('UPDATE runs SET status = ? WHERE id = ?').run(status, id);
  }

  finish(
    id: number,
    { status, solveSeconds, failure, diagnostics, errors, reference }: RunEnding,
  ): void {
    this.db
      .prepare(
        `UPDATE runs SET status = ?, solve_seconds = solve_seconds + ?, failure = ?, diagnostics = ?, errors = ?, reference = ?
         WHERE id = ?`,
      )
      .run(status, solveSeconds, ...[failure, diagnostics, errors, reference].map(toJson), id);
  }

  setErrors(id: number, errors: Errors, reference: Reference): void {
    this.db
      .prepare('UPDATE runs SET errors = ?, reference = ? WHERE id = ?')
      .run(toJson(errors), toJson(reference), id);
  }

  /** Marks as interrupted the runs whose program has ended. */
  markOrphans(): void {
    const underWay = "status IN ('queued', 'running')";
    const owners = this.db
      .prepare<[], string>(`SELECT DISTINCT owner FROM runs WHERE ${underWay}`)
      .pluck()
      .all();
    for (const owner of owners.filter((token) => !this.ownership.isAlive(token))) {
      this.db
        .prepare(`UPDATE runs SET status = 'interrupted' WHERE ${underWay} AND owner = ?`)
        .run(owner);
    }
  }

  private rowOf(id: number, select: string): unknown {
    const row = this.db.prepare(`${select} WHERE runs.id = ?`).get(id);
    if (!row) throw new InputError(`There is no run ${id}.`);
    return row;
  }

  private storeCase(source: Case): number {
    const { problem, mesh } = source;
    const json = JSON.stringify(source);
    const digest = digestOf(json);
    this.db
      .prepare(
        'INSERT OR IGNORE INTO cases (digest, problem_digest, equation, mesh_type, end_time, json) VALUES (?, ?, ?, ?, ?, ?)',
      )
      .run(
        digest,
        problemDigest(problem),
        problem.equation.type,
        mesh.type,
        real(problem.endTime),
        json,
      );
    return this.db.prepare('SELECT id FROM cases WHERE digest = ?').pluck().get(digest) as number;
  }

  private storeMesh(faces: Float64Array): number {
    const blob = toBlob([faces]);
    const digest = digestOf(blob);
    this.db
      .prepare('INSERT OR IGNORE INTO meshes (digest, cells, faces) VALUES (?, ?, ?)')
      .run(digest, faces.length - 1, blob);
    return this.db.prepare('SELECT id FROM meshes WHERE digest = ?').pluck().get(digest) as number;
  }
}
