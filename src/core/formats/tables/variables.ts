import type { Fields } from '../../analysis/fields.ts';
import { faultOfTable } from '../../analysis/state-table.ts';
import type { EquationSpec } from '../../case/schema.ts';
import { variablesOf } from '../../equations/catalogue.ts';
import { InputError } from '../../input-error.ts';
import { listed, quoted } from '../../phrases.ts';
import { readDataTable, type DataTable } from './data.ts';
import type { TableOptions } from './options.ts';

/** The column that stands for a variable under another name: u and v are both called velocity. */
function standIn(wanted: string[], names: string[]): [variable: string, name: string] | undefined {
  if (wanted.length > 1) return names.includes('u') ? ['v', 'u'] : undefined;
  if (names.length === 1) return ['u', names[0]];
  return names.includes('v') ? ['u', 'v'] : undefined;
}

/** Reads a table of an equation's variables, and leaves its other columns out. */
export function readStateTable(
  bytes: Uint8Array,
  fileName: string,
  type: EquationSpec['type'],
  options: TableOptions = {},
): DataTable {
  const table = readDataTable(bytes, fileName, { ...options, allowsJumps: true });
  const fault = faultOfTable(table);
  if (fault) throw new InputError(`${fileName} ${fault}.`);
  const [wanted, names] = [variablesOf(type), Object.keys(table.columns)];
  const sources = new Map(wanted.filter((name) => names.includes(name)).map((n) => [n, n]));
  const notes = [...table.notes];

  const [variable, name = ''] = standIn(wanted, names) ?? [];
  if (variable && !sources.has(variable)) {
    sources.set(variable, name);
    notes.push({ topic: 'header', text: `The column ${quoted(name)} is taken as ${variable}.` });
  }
  if (sources.size === 0)
    throw new InputError(
      `${fileName} has no variable of the ${type} equation; name a column ${listed(wanted, 'or')}.`,
    );
  const unused = names.filter((name) => ![...sources.values()].includes(name));
  if (unused.length > 0)
    notes.push({
      topic: 'ignored-columns',
      text: `The ${type} equation has no use for ${listed(unused.slice(0, 8).map(quoted), 'or')}.`,
    });
  const columns: Fields = Object.fromEntries(
    wanted.flatMap((variable) =>
      sources.has(variable) ? [[variable, table.columns[sources.get(variable) ?? '']]] : [],
    ),
  );
  return { ...table, columns, notes };
}
