import { distinct } from '../base/lists.ts';
import { csvCell } from '../formats/results/plain-text.ts';
import { cellText, columnsOf, type Cell, type Column, type TableStyle } from './columns.ts';
import { seriesOf, variablesIn, type ErrorTable, type Row } from './error-table.ts';

/** An error table as text, for a terminal, a spreadsheet, a report or a paper. */

export const TABLE_FORMATS = ['csv', 'md', 'tex'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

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
  η: '$\\eta$',
  μ: '$\\mu$',
  ν: '$\\nu$',
  '−': '$-$',
};

/**
 * A column of notes would be too wide for a page. One that every row has goes into the caption,
 * and others are numbered and stand below the table.
 */
function withNotesApart(table: ErrorTable, columns: Column[]): [ErrorTable, Column[], string[]] {
  const note = columns.find(({ key }) => key === 'note');
  if (!note) return [table, columns, []];
  const others = columns.filter((column) => column !== note);
  const notes = distinct(table.rows.map((row) => cellText(note, row)));
  if (notes.length === 1) return [{ ...table, name: `${table.name}, ${notes[0]}` }, others, []];
  const texts = notes.filter(Boolean);
  const markOf = (text: string): string => text && `(${texts.indexOf(text) + 1})`;
  const marks = { ...note, title: '', of: (row: Row) => markOf(cellText(note, row)) };
  return [table, [...others, marks], texts.map((text) => `${markOf(text)} ${text}`)];
}

function latex(table: ErrorTable, columns: Column[], footnotes: string[] = []): string[] {
  const escaped = (text: string): string =>
    oneLine(text).replace(
      /[\\~^<>|[\]*πξγρημν−{}$&#%_]/g,
      (sign) => LATEX_COMMANDS[sign] ?? `\\${sign}`,
    );
  const typeset = (column: Column, row: Row): string => {
    const text = cellText(column, row);
    if (column.kind === 'text' || text === '') return escaped(text);
    return `$${text.replace(/e\+?(-?\d+)$/, ' \\times 10^{$1}')}$`;
  };
  const line = (cells: string[]): string => `    ${cells.join(' & ')} \\\\`;
  const series = seriesOf(table);
  return [
    '% Needs \\usepackage{booktabs}.',
    '\\begin{table}',
    '  \\centering',
    '  \\small',
    '  \\setlength{\\tabcolsep}{4pt}',
    `  \\caption{${escaped(table.name)}}`,
    `  \\begin{tabular}{${columns.map(({ kind }) => (kind === 'text' ? 'l' : 'r')).join('')}}`,
    '    \\toprule',
    line(columns.map(({ title }) => escaped(title))),
    '    \\midrule',
    ...series.flatMap((rows, k) => [
      ...(k > 0 && rows.length > 1 ? ['    \\addlinespace'] : []),
      ...rows.map((row) => line(columns.map((column) => typeset(column, row)))),
    ]),
    '    \\bottomrule',
    '  \\end{tabular}',
    ...footnotes.map((text) => `  \\par\\smallskip{\\footnotesize ${escaped(text)}}`),
    '\\end{table}',
  ];
}

/** CSV holds every variable; Markdown and LaTeX hold one, by default the first. */
export function tableText(
  table: ErrorTable,
  format: TableFormat,
  variable?: string,
  style: TableStyle = {},
): string {
  const columns = columnsOf(table, variable ? [variable] : undefined, style);
  const writers = {
    csv: () => csv(table),
    md: () => markdown(table, columns),
    tex: () =>
      style.isLabelled ? latex(...withNotesApart(table, columns)) : latex(table, columns),
  };
  return `${writers[format]().join('\n')}\n`;
}
