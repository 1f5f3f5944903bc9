import { DOUBLE_BYTES } from '../backend.ts';
import type { Address } from '../graph.ts';
import { loadsOf, storesOf, type Plan } from '../plan.ts';
import { CACHE_LINE_BYTES } from './frame.ts';
import { GENERAL, type Form } from './instructions.ts';

/**
 * What a turn asks the caches to fetch for later ones. The processor's own guesses come too late for
 * a table, and lose track of arrays that are taken in short runs. A prefetch never faults.
 */

const LINE = CACHE_LINE_BYTES / DOUBLE_BYTES;
const TABLE_CELLS_AHEAD = 48;

export function prefetchesOf(
  { args, turn, prefetchCells }: Plan,
  lanes: number,
): { form: Form; address: Address }[] {
  const loads = loadsOf(turn);
  const lines: Address[] = [];
  for (const address of prefetchCells ? [...loads, ...storesOf(turn)] : loads) {
    const { pointer, offset } = address;
    if (!lines.some((line) => line.pointer === pointer && Math.abs(line.offset - offset) < LINE))
      lines.push(address);
  }
  return lines.flatMap(({ pointer, offset }) => {
    const rowLength = (args[pointer] as { step: number }).step / lanes;
    const [form, cells] =
      rowLength > 1
        ? [GENERAL.prefetchSoon, TABLE_CELLS_AHEAD]
        : [GENERAL.prefetchLater, prefetchCells];
    return cells ? { form, address: { pointer, offset: offset + cells * rowLength } } : [];
  });
}
