import { renameSync } from 'node:fs';

const PAUSES_MS = [10, 30, 100, 300, 600];

/**
 * Renames a file, over any that has the new name. Windows refuses that while either is open, and
 * virus scanners and indexers open every new file for a moment, so there it is tried again.
 */
export function renameOver(
  from: string,
  to: string,
  platform = process.platform,
  rename = renameSync,
): void {
  for (let attempt = 0; ; attempt++) {
    try {
      return rename(from, to);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (platform !== 'win32' || !['EPERM', 'EACCES', 'EBUSY'].includes(code)) throw error;
      if (attempt === PAUSES_MS.length)
        throw new Error('it is open in another program, or protected', { cause: error });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSES_MS[attempt]);
    }
  }
}
