import { InputError } from '../../core/base/input-error.ts';
import { writeOutput } from '../disk/outputs.ts';
import { merge } from './merge.ts';
import { Store } from './store.ts';

/** An archive is a database of its own, with some runs and the finer runs that they need. */
export function writeArchive(source: Store, ids: number[], file: string): Promise<void> {
  return writeOutput(file, (draft) => {
    let archive: Store | undefined;
    try {
      merge(source, (archive = new Store(draft)), ids);
    } catch (error) {
      const { message } = error as Error;
      throw message.includes(draft) ? new InputError(message.replaceAll(draft, file)) : error;
    } finally {
      archive?.close();
    }
  });
}
