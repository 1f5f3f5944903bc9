import type { SignalTable } from '../../equations/common/open-boundary.ts';
import { companionOf } from '../tables/names.ts';
import type { Note } from '../tables/source.ts';
import { readPairs, type PairOptions } from './pairs.ts';

/** Reads a table of times, such as a hydrograph. Unless a column is named as the time, the first is. */
export function readSignal(
  bytes: Uint8Array,
  fileName: string,
  options?: PairOptions,
): SignalTable & { notes: Note[] } {
  const time = { plural: 'times', isNamed: (name: string) => companionOf(name) === 'time' };
  const { places, values, notes } = readPairs(bytes, fileName, time, options);
  return { t: places, values, notes };
}
