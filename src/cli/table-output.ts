import { extname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../core/input-error.ts';
import { listed, quoted } from '../core/phrases.ts';
import { variablesIn, type ErrorTable } from '../core/study/error-table.ts';
import {
  cellText,
  columnsOf,
  TABLE_FORMATS,
  tableText,
  type TableFormat,
} from '../core/study/table-text.ts';
import { checkWritable, writeOutput } from '../workspace/files.ts';
import { print, printJson, table as aligned } from './terminal.ts';

export interface TableOutputOptions {
  out?: string[];
  variable?: string;
  json?: boolean;
}

export function printingTable(command: Command): Command {
  return command
    .option(
      '--out <file>',
      'write the table to a .csv, .md or .tex file (repeatable)',
      (file: string, earlier: string[] = []) => [...earlier, file],
    )
    .option('--variable <name>', 'show the errors of this variable, rather than the first')
    .option('--json', 'print the table as JSON');
}

function formatOf(file: string): TableFormat {
  const format = TABLE_FORMATS.find((extension) => extname(file).toLowerCase() === `.${extension}`);
  if (!format) throw new InputError(`${file} must end in .csv, .md or .tex.`, '--out');
  return format;
}

export function checkTableOutput({ out = [] }: TableOutputOptions): void {
  for (const file of out) {
    formatOf(file);
    checkWritable(file);
  }
}

export async function outputTable(
  table: ErrorTable,
  { out = [], variable, json }: TableOutputOptions,
): Promise<void> {
  const variables = variablesIn(table);
  if (variable !== undefined && variables.length > 0 && !variables.includes(variable)) {
    throw new InputError(
      `table ${table.id} has ${listed(variables, 'and')}, not ${quoted(variable)}.`,
      '--variable',
    );
  }
  if (json) {
    printJson(table);
  } else {
    const columns = columnsOf(table, variable ? [variable] : undefined);
    const rows = table.rows.map((row) => columns.map((column) => cellText(column, row)));
    print(
      `Table ${table.id}: ${table.name}`,
      '',
      ...aligned([columns.map(({ title }) => title), ...rows]),
    );
  }
  for (const file of out) await writeOutput(file, [tableText(table, formatOf(file), variable)]);
}
