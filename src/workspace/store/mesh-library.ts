import { InputError } from '../../core/base/input-error.ts';
import { quoted } from '../../core/base/phrases.ts';
import { cellCount, type Domain, type MeshSpec } from '../../core/mesh/spec.ts';
import type { Connection } from './database.ts';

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

  constructor(db: Connection) {
    this.db = db;
  }

  list(): LibraryEntry[] {
    return this.db
      .prepare<[], LibraryEntry>(
        'SELECT name, type, cells FROM named_meshes ORDER BY name COLLATE NOCASE',
      )
      .all();
  }

  add(name: string, { mesh, domain }: MeshOnDomain): void {
    const { changes } = this.db
      .prepare('INSERT OR IGNORE INTO named_meshes VALUES (?, ?, ?, ?)')
      .run(name, mesh.type, cellCount(mesh), JSON.stringify({ mesh, domain }));
    if (changes === 0)
      throw new InputError(`The library already has a mesh named ${quoted(name)}.`);
  }

  read(name: string): MeshOnDomain {
    const json = this.db
      .prepare<[string], string>('SELECT json FROM named_meshes WHERE name = ?')
      .pluck()
      .get(name);
    if (!json) throw new InputError(`The library has no mesh named ${quoted(name)}.`);
    return JSON.parse(json) as MeshOnDomain;
  }

  /** Returns what was removed, so that it can be put back. */
  remove(name: string): MeshOnDomain {
    const removed = this.read(name);
    this.db.prepare('DELETE FROM named_meshes WHERE name = ?').run(name);
    return removed;
  }
}
