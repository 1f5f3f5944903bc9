import { areFinite, listOf } from '../core/base/lists.ts';
import { isRecord } from '../core/validation/validate.ts';

/**
 * A plain list passes between threads number by number, and arrives as so many objects. So a
 * table's columns travel as arrays of doubles.
 */

const MIN_LENGTH = 1000;

/** JSON data of the type `T`, with a `Float64Array` for each long list of numbers. */
export interface Compact<T> {
  data: unknown;
  /** Never set: it keeps the type. */
  original?: T;
}

function replaced(value: unknown, replacement: (part: unknown) => unknown): unknown {
  const other = replacement(value);
  if (other !== undefined) return other;
  if (Array.isArray(value)) return value.map((entry) => replaced(entry, replacement));
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, entry]) => [key, replaced(entry, replacement)]);
  return Object.fromEntries(entries);
}

export function compacted<T>(value: T): Compact<T> {
  const data = replaced(value, (part) =>
    Array.isArray(part) && part.length >= MIN_LENGTH && areFinite(part)
      ? new Float64Array(part)
      : undefined,
  );
  return { data };
}

export function expanded<T>({ data }: Compact<T>): T {
  return replaced(data, (part) => (part instanceof Float64Array ? listOf(part) : undefined)) as T;
}
