import type { Connection } from './database.ts';
import { digestsIn, type LongLists } from './long-lists.ts';

/** What the window remembers from one start to the next, as JSON by key. */
export class SettingStore {
  private readonly db: Connection;
  private readonly lists: LongLists;

  constructor(db: Connection, lists: LongLists) {
    this.db = db;
    this.lists = lists;
  }

  all(): Record<string, unknown> {
    const rows = this.db.prepare<[], { key: string; json: string }>('SELECT * FROM settings').all();
    return Object.fromEntries(rows.map(({ key, json }) => [key, this.lists.parse(json)]));
  }

  set(key: string, value: unknown): void {
    const { db, lists } = this;
    db.transaction(() => {
      const before = db
        .prepare<[string], string>('SELECT json FROM settings WHERE key = ?')
        .pluck()
        .get(key);
      const json = lists.stringify(value ?? null);
      db.prepare('INSERT OR REPLACE INTO settings VALUES (?, ?)').run(key, json);
      // Each stroke on a mesh of listed faces makes a new list.
      if (digestsIn(before).some((digest) => !json.includes(digest))) lists.dropUnused();
    }).immediate();
  }
}
