import { csvCell } from '../formats/results/plain-text.ts';
import { NORM_NAMES, normsIn, variablesIn, type ErrorTable, type Row } from './error-table.ts';
import { shownValue } from './members.ts';

/** An error table as text, for a terminal, a spreadsheet, a report or a paper. */

export const TABLE_FORMATS = ['csv', 'md', 'tex'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

type Cell = string | number | undefined;

export interface Column {
  /** The name in CSV. */
  key: string;
  title: string;
  kind: 'text' | 'count' | 'error' | 'order' | 'seconds';
  of: (row: Row) => Cell;
}

function noteOf(row: Row, variables: string[]): string {
  const notes = [
    row.status === 'done' ? '' : (row.message ?? row.status),
    row.settled === false ? 'not settled' : '',
    row.reference === 'finer-run' ? 'against a finer run' : '',
    row.reference === 'data' ? 'against your data' : '',
    ...variables
      .filter((name) => row.atFloor?.includes(name))
      .map((name) => `${variables.length > 1 ? `${name} ` : ''}at the rounding floor`),
  ];
  return notes.filter(Boolean).join('; ');
}

/** The columns for these variables, without those that are empty in every row. */
export function columnsOf(table: ErrorTable, variables = variablesIn(table).slice(0, 1)): Column[] {
  const figures = variables.flatMap((variable) =>
    normsIn(table).flatMap((norm): Column[] => {
      const [key, title] =
        table.kind === 'stencil'
          ? ['error', 'error']
          : [`${variable}_${norm}`, `${NORM_NAMES[norm]} (${variable})`];
      return [
        { key, title, kind: 'error', of: (row) => row.errors?.[variable]?.[norm] },
        {
          key: `${key}_order`,
          title: 'order',
          kind: 'order',
          of: (row) => row.orders?.[variable]?.[norm],
        },
      ];
    }),
  );
  const settings = table.seriesFields.map((field): Column => ({
    key: field,
    title: field,
    kind: 'text',
    of: ({ values }) =>
      typeof values[field] === 'number' ? values[field] : shownValue(values[field]),
  }));
  const columns: Column[] = [
    ...settings,
    { key: 'cells', title: 'cells', kind: 'count', of: (row) => row.cells },
    { key: 'levels', title: 'levels', kind: 'count', of: (row) => row.levels },
    {
      key: 'mean_cells',
      title: 'mean cells',
      kind: 'count',
      of: ({ meanCells }) => meanCells && Math.round(meanCells),
    },
    { key: 'h', title: 'h', kind: 'error', of: (row) => row.h },
    ...figures,
    { key: 'steps', title: 'steps', kind: 'count', of: (row) => row.steps },
    { key: 'cell_steps', title: 'cell-steps', kind: 'count', of: (row) => row.cellSteps },
    { key: 'seconds', title: 'seconds', kind: 'seconds', of: (row) => row.solveSeconds },
    { key: 'note', title: 'note', kind: 'text', of: (row) => noteOf(row, variables) || undefined },
  ];
  return columns.filter((column) => table.rows.some((row) => column.of(row) !== undefined));
}

/** A cell for people to read. */
export function cellText({ kind, of }: Column, row: Row): string {
  const value = of(row);
  if (typeof value !== 'number') return value ?? '';
  if (kind === 'error') return value.toExponential(3);
  if (kind === 'order') return value.toFixed(2);
  return String(kind === 'seconds' ? Number(value.toPrecision(3)) : value);
}

const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

/** Every variable, at full precision. */
function csv(table: ErrorTable): string[] {
  const columns = columnsOf(table, variablesIn(table));
  const line = (cells: Cell[]): string => cells.map((cell) => csvCell(cell ?? '')).join();
  return [
    line(columns.map(({ key }) => key)),
    ...table.rows.map((row) => line(columns.map(({ of }) => of(row)))),
  ];
}

function markdown(table: ErrorTable, columns: Column[]): string[] {
  const escaped = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|&~$#!]/g, '\\$&');
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  return [
    `**${escaped(table.name.trim())}**`,
    '',
    line(columns.map(({ title }) => escaped(title))),
    line(columns.map(({ kind }) => (kind === 'text' ? '---' : '--:'))),
    ...table.rows.map((row) => line(columns.map((column) => escaped(cellText(column, row))))),
  ];
}

const LATEX_COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
  π: '$\\pi$',
  ξ: '$\\xi$',
  γ: '$\\gamma$',
  ρ: '$\\rho$',
  '−': '$-$',
};

function latex(table: ErrorTable, columns: Column[]): string[] {
  const escaped = (text: string): string =>
    oneLine(text).replace(
      /[\\~^<>|[\]*πξγρ−{}$&#%_]/g,
      (sign) => LATEX_COMMANDS[sign] ?? `\\${sign}`,
    );
  const typeset = (column: Column, row: Row): string => {
    const text = cellText(column, row);
    if (column.kind === 'text' || text === '') return escaped(text);
    return `$${text.replace(/e\+?(-?\d+)$/, ' \\times 10^{$1}')}$`;
  };
  const line = (cells: string[]): string => `    ${cells.join(' & ')} \\\\`;
  return [
    '% Needs \\usepackage{booktabs}.',
    '\\begin{table}',
    '  \\centering',
    `  \\caption{${escaped(table.name)}}`,
    `  \\begin{tabular}{${columns.map(({ kind }) => (kind === 'text' ? 'l' : 'r')).join('')}}`,
    '    \\toprule',
    line(columns.map(({ title }) => escaped(title))),
    '    \\midrule',
    ...table.rows.map((row) => line(columns.map((column) => typeset(column, row)))),
    '    \\bottomrule',
    '  \\end{tabular}',
    '\\end{table}',
  ];
}

/** CSV holds every variable; Markdown and LaTeX hold one, by default the first. */
export function tableText(table: ErrorTable, format: TableFormat, variable?: string): string {
  const columns = columnsOf(table, variable ? [variable] : undefined);
  const lines =
    format === 'csv'
      ? csv(table)
      : format === 'md'
        ? markdown(table, columns)
        : latex(table, columns);
  return `${lines.join('\n')}\n`;
}
