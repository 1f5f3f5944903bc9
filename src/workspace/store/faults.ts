/** SQLite's failures, in words that tell a user what happened and what to do. */

const CAUSES: [code: RegExp, cause: string][] = [
  [
    /^(SQLITE_FULL|ENOSPC|EDQUOT)/,
    'cannot grow, since the disk is full; free some space and try again',
  ],
  [
    /^(SQLITE_READONLY|EROFS)/,
    'is read-only; allow writing to it and its folder, or use another with --db',
  ],
  [
    /^SQLITE_CORRUPT/,
    'is damaged, and was left as it is; restore a copy, or move it aside to start anew',
  ],
  [/^SQLITE_NOTADB/, 'is damaged or no database at all, and was left as it is'],
  [/^SQLITE_BUSY/, 'is kept locked by another program; try again when that has ended'],
  [/^SQLITE_IOERR/, 'cannot be read or written; the disk may be full or failing'],
  [
    /^(SQLITE_CANTOPEN|EACCES|EPERM|ENOTDIR|EEXIST|EISDIR)/,
    'cannot be opened: it is not a file, or it or its folder is read-only',
  ],
];

/** The sentence for a failure of the storage, or undefined for any other error. */
export function storageFault(file: string, error: unknown): string | undefined {
  const { code = '' } = error as { code?: string };
  const [, cause] = CAUSES.find(([pattern]) => pattern.test(code)) ?? [];
  return cause && `The database ${file} ${cause}.`;
}

/** Whether an error, or the one that it explains, says that the file's content is not sound. */
export function isDamage(error: unknown): boolean {
  const { code = '', cause } = error as { code?: string; cause?: unknown };
  return /^SQLITE_(CORRUPT|NOTADB)/.test(code) || (cause !== undefined && isDamage(cause));
}

/** The same object, but each of its methods explains a failure of the storage. */
export function explainingFaults<Part extends object>(file: string, part: Part): Part {
  return new Proxy(part, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== 'function') return member;
      return (...args: unknown[]): unknown => {
        try {
          return member.apply(target, args);
        } catch (error) {
          const message = storageFault(file, error);
          throw message ? new Error(message, { cause: error }) : error;
        }
      };
    },
  });
}
