import type { Trace } from '../../analysis/traces.ts';
import { range } from '../../base/lists.ts';
import { RUN_COLUMN, writtenNames } from './written-names.ts';

const ROWS_IN_A_PIECE = 1000;

/**
 * Traces as CSV: a row for each sample, one probe after another. The traces of several runs each name
 * their run, and leave empty the variables that they lack.
 */
export function* traceCsv(
  runs: { id: number; traces: Iterable<Trace> }[],
  variables: string[],
): Generator<string> {
  const isNumbered = runs.length > 1;
  const own = [...(isNumbered ? [RUN_COLUMN] : []), 't', 'x'];
  yield `${[...own, ...writtenNames(variables, (name) => own.includes(name))].join()}\n`;
  for (const { id, traces } of runs)
    for (const { x, t, fields } of traces) {
      const columns = variables.map((name) => (Object.hasOwn(fields, name) ? fields[name] : []));
      const row = (j: number): string =>
        `${isNumbered ? `${id},` : ''}${t[j]},${x},${columns.map((column) => column[j]).join()}\n`;
      for (let first = 0; first < t.length; first += ROWS_IN_A_PIECE)
        yield range(Math.min(ROWS_IN_A_PIECE, t.length - first))
          .map((j) => row(first + j))
          .join('');
    }
}
