import { grouped } from '../../core/base/phrases.ts';
import { counted } from '../../core/base/words.ts';
import { caseDifferences } from '../../core/case/differences.ts';
import type { RunDetail } from '../../workspace/store/records.ts';

function phrase(field: string, value: unknown): string {
  const name = field.replace(/^\w+\./, '');
  if (field === 'mesh.type') return `${value} mesh`;
  if (field === 'adapt.levels') return counted(value as number, 'level');
  if (field === 'adapt.maxCells') return `at most ${counted(value as number, 'cell')}`;
  if (typeof value === 'boolean') return value ? name : `not ${name}`;
  if (!Array.isArray(value)) return `${name} ${value}`;
  return value.flat().length > 3
    ? `${grouped(value.length)} ${name}`
    : `${name} ${value.join(', ')}`;
}

/** For each run, the settings that the others do not all share. The cells have a column of their own. */
export function whatDiffers(runs: Pick<RunDetail, 'case'>[]): string[] {
  const differences = caseDifferences(runs.map((run) => run.case)).filter(
    ({ field }) => field !== 'mesh.cells',
  );
  // Settings that only some types of mesh have come last, since the type says most of it.
  differences.sort((a, b) => +a.values.includes(undefined) - +b.values.includes(undefined));
  return runs.map(
    (_, k) =>
      differences
        .flatMap(({ field, values }) => (values[k] === undefined ? [] : phrase(field, values[k])))
        .join(' · ') || '–',
  );
}
