import { listOf } from '../../base/lists.ts';
import { listed } from '../../base/phrases.ts';
import type { SignalTable } from '../../equations/common/open-boundary.ts';
import { labelOf, valuesOf } from './columns.ts';
import { companionOf } from './names.ts';
import type { TableOptions } from './options.ts';
import { readTable } from './read.ts';
import type { Note } from './source.ts';

export interface SignalOptions extends TableOptions {
  /** That of the values, by its name or its position from 1. */
  column?: string | number;
}

/** Reads a table of times, such as a hydrograph. Unless a column is named as the time, the first is. */
export function readSignal(
  bytes: Uint8Array,
  fileName: string,
  { column, ...options }: SignalOptions = {},
): SignalTable & { notes: Note[] } {
  // Whole seconds or hours are easily taken for the numbers of the rows.
  const table = readTable(bytes, fileName, { indexColumn: false, ...options, leastColumns: 2 });
  const { columns, source, notes } = table;
  const times = columns.find(({ name }) => companionOf(name) === 'time') ?? columns[0];
  const others = columns.filter((other) => other !== times);
  if (others.length === 0) throw source.refusal('needs a column of times and one of values');
  const chosen = others.filter(
    ({ name, position }) => column === undefined || column === name || column === position,
  );
  if (chosen.length !== 1)
    throw source.refusal(
      `has values in ${listed(others.map(labelOf), 'and')}; choose one as column`,
    );
  const [t, values] = [times, chosen[0]].map((one) => listOf(valuesOf(table, one)));
  return { t, values, notes };
}
