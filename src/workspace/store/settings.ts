import type { Connection } from './database.ts';

/** What the window remembers from one start to the next, as JSON by key. */
export class SettingStore {
  private readonly db: Connection;

  constructor(db: Connection) {
    this.db = db;
  }

  all(): Record<string, unknown> {
    const rows = this.db.prepare<[], { key: string; json: string }>('SELECT * FROM settings').all();
    return Object.fromEntries(rows.map(({ key, json }) => [key, JSON.parse(json)]));
  }

  set(key: string, value: unknown): void {
    this.db
      .prepare('INSERT OR REPLACE INTO settings VALUES (?, ?)')
      .run(key, JSON.stringify(value ?? null));
  }
}
