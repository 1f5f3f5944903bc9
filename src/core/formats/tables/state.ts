import { checkDataset, rowsIn, type DataRole, type Dataset } from '../../analysis/dataset.ts';
import { InputError } from '../../base/input-error.ts';
import { grouped, interval, listed, quoted } from '../../base/phrases.ts';
import type { Problem } from '../../case/schema.ts';
import {
  covers,
  faultOfTable,
  rowCountOf,
  spanOf,
  type StateTable,
} from '../../case/state-table.ts';
import { EQUATIONS, variablesOf, type EquationSpec } from '../../equations/catalogue.ts';
import type { Fields } from '../../problem/fields.ts';
import { domainOf } from '../../problem/model.ts';
import { baseName } from '../base-name.ts';
import { readDataTable, type DataTable } from './data.ts';
import type { TableOptions } from './options.ts';
import type { Note } from './source.ts';

/** Tables of a problem's variables: initial data, reference solutions and measurements. */

type Setting = Pick<Problem, 'equation' | 'domain'>;

/** The velocity along x, also as OpenFOAM and ParaView name it. */
const VELOCITY = /^u(?:[_:]?0)?$/i;

/** The column that stands for a variable under another name. */
function standIn(wanted: string[], names: string[]): [variable: string, name?: string] {
  if (wanted.length > 1) return ['v', names.find((name) => VELOCITY.test(name))];
  return ['u', names.length === 1 ? names[0] : names.find((name) => name === 'v')];
}

/** The columns that the equation has a use for, under its names. */
function columnsFor(
  type: EquationSpec['type'],
  { columns, notes }: DataTable,
  fileName: string,
): Fields {
  const [wanted, names] = [variablesOf(type), Object.keys(columns)];
  const sources = new Map(wanted.filter((name) => names.includes(name)).map((n) => [n, n]));
  const [variable, name] = standIn(wanted, names);
  if (name && variable === 'v' && sources.has('v'))
    throw new InputError(
      `${fileName} has both ${quoted(name)} and "v"; rename the one that is not the velocity along x, or give the option "names".`,
    );
  if (name && !sources.has(variable)) {
    sources.set(variable, name);
    notes.push({ topic: 'header', text: `The column ${quoted(name)} is taken as ${variable}.` });
  }
  if (sources.size === 0)
    throw new InputError(
      `${fileName} has no variable of the ${type} equation; name a column ${listed(wanted, 'or')}.`,
    );

  // Beside a whole primitive state, a lone "energy" is more often the internal one than ours.
  const { primitive, conserved } = EQUATIONS[type];
  const hasAll = (variables: string[]): boolean => variables.every((one) => sources.has(one));
  const kept = hasAll(primitive) && !hasAll(conserved) ? primitive : wanted;
  const used = kept.flatMap((one) => (sources.has(one) ? [[one, sources.get(one) ?? one]] : []));
  const unused = names.filter((one) => !used.some(([, source]) => source === one));
  if (unused.length > 0)
    notes.push({
      topic: 'ignored-columns',
      text: `No use is made of ${listed(unused.slice(0, 8).map(quoted), 'or')}.`,
    });
  return Object.fromEntries(used.map(([one, source]) => [one, columns[source]]));
}

/** Many rows outside the domain mostly mean another unit of length. */
function outsideNotes(table: StateTable, setting: Setting): Note[] {
  const domain = domainOf(setting);
  const rows = rowCountOf(table);
  const outside = rows - rowsIn(table, domain).count;
  const text = `Of its ${grouped(rows)} rows, ${grouped(outside)} ${outside === 1 ? 'lies' : 'lie'} outside the domain ${interval(domain)}; units are not converted.`;
  return outside > 0 ? [{ topic: 'layout', text }] : [];
}

function read(
  bytes: Uint8Array,
  fileName: string,
  setting: Setting,
  options: TableOptions,
): DataTable {
  const table = readDataTable(bytes, fileName, options);
  const columns = columnsFor(setting.equation.type, table, fileName);
  return { ...table, columns, notes: [...table.notes, ...outsideNotes(table, setting)] };
}

export function readInitialTable(
  bytes: Uint8Array,
  fileName: string,
  setting: Setting,
  options: TableOptions = {},
): DataTable {
  const table = read(bytes, fileName, setting, { ...options, points: 'with-jumps' });
  const fault = faultOfTable(table);
  if (fault) throw new InputError(`${fileName} ${fault}.`);
  return table;
}

export function readDataset(
  bytes: Uint8Array,
  fileName: string,
  problem: Problem,
  role: DataRole,
  options: TableOptions = {},
): { dataset: Dataset; notes: Note[] } {
  const points = role === 'reference' ? 'with-jumps' : 'scattered';
  const { notes, ...table } = read(bytes, fileName, problem, { ...options, points });
  const dataset = { name: baseName(fileName), role, ...table };
  checkDataset(problem, dataset);
  if (role === 'reference' && !covers(table, domainOf(problem))) {
    const span = interval(spanOf(table.positions));
    notes.push({ topic: 'layout', text: `It spans only ${span}, and the errors are taken there.` });
  }
  return { dataset, notes };
}
