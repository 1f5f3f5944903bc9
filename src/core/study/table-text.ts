import { csvCell } from '../formats/results/plain-text.ts';
import { cellText, columnsOf, type Cell, type Column, type TableStyle } from './columns.ts';
import { variablesIn, type ErrorTable } from './error-table.ts';
import { latexTable } from './latex/table.ts';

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
    tex: () => latexTable(table, columns, style),
  };
  return `${writers[format]().join('\n')}\n`;
}
