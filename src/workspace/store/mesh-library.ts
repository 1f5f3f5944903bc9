import { InputError } from '../../core/base/input-error.ts';
import { quoted } from '../../core/base/phrases.ts';
import { cellCount, type Domain, type MeshSpec } from '../../core/mesh/spec.ts';
import type { Connection } from './database.ts';
import type { LongLists } from './long-lists.ts';

export interface MeshOnDomain {
  mesh: MeshSpec;
  domain: Domain;
}

export interface LibraryEntry {
  name: string;
  type: MeshSpec['type'];
  cells: number;
}

/** The meshes that a user has named. */
export class MeshLibrary {
  private readonly db: Connection;
  private readonly lists: LongLists;

  constructor(db: Connection, lists: LongLists) {
    this.db = db;
    this.lists = lists;
  }

  list(): LibraryEntry[] {
    return this.db
      .prepare<[], LibraryEntry>(
        'SELECT name, type, cells FROM named_meshes ORDER BY name COLLATE NOCASE',
      )
      .all();
  }

  add(name: string, { mesh, domain }: MeshOnDomain): void {
    const insert = this.db.transaction(() => {
      const { changes } = this.db
        .prepare('INSERT OR IGNORE INTO named_meshes VALUES (?, ?, ?, ?)')
        .run(name, mesh.type, cellCount(mesh, domain), this.lists.stringify({ mesh, domain }));
      if (changes === 0)
        throw new InputError(`The library already has a mesh named ${quoted(name)}.`);
    });
    insert.immediate();
  }

  read(name: string): MeshOnDomain {
    const json = this.db
      .prepare<[string], string>('SELECT json FROM named_meshes WHERE name = ?')
      .pluck()
      .get(name);
    if (!json) throw new InputError(`The library has no mesh named ${quoted(name)}.`);
    return this.lists.parse(json) as MeshOnDomain;
  }

  /** Returns what was removed, so that it can be put back. */
  remove(name: string): MeshOnDomain {
    const removed = this.read(name);
    this.db.prepare('DELETE FROM named_meshes WHERE name = ?').run(name);
    return removed;
  }
}
