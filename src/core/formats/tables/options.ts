import type { Delimiter } from './cells.ts';
import type { DecimalMark } from './numbers.ts';

/** Settles what a table leaves open. Whatever is not given is detected. */
export interface TableOptions {
  delimiter?: Delimiter;
  /** Once it is stated, the other mark may group thousands. */
  decimalMark?: DecimalMark;
  /** How many lines at the top to leave unread. */
  skipLines?: number;
  /** A name for every column, in place of any header. */
  names?: string[];
  /** Whether the first column only numbers the rows. */
  indexColumn?: boolean;
  /** The fewest columns that make sense to the caller; rules out readings that leave fewer. */
  leastColumns?: number;
  /** By default points must ascend or descend. A jump repeats one; scattered ones come in any order. */
  points?: 'with-jumps' | 'scattered';
}
