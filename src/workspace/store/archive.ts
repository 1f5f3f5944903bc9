import { randomUUID } from 'node:crypto';
import { rename, rm } from 'node:fs/promises';
import { merge } from './merge.ts';
import { Store } from './store.ts';

/** An archive is a database of its own, with some runs and the finer runs that they need. */
export async function writeArchive(source: Store, ids: number[], file: string): Promise<void> {
  const draft = `${file}.${randomUUID()}.part`;
  try {
    const archive = new Store(draft);
    try {
      merge(source, archive, ids);
    } finally {
      archive.close();
    }
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}
