import { Command, InvalidArgumentError } from 'commander';
import { withWorkspace } from '../open-workspace.ts';
import {
  checkTableOutput,
  outputTable,
  printingTable,
  type TableOutputOptions,
} from '../table-output.ts';
import { print, printJson, table } from '../terminal.ts';

function parseId(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be the number of a table.');
}

export const tables = printingTable(new Command('tables'))
  .description('list the stored error tables, or show one')
  .argument('[id]', 'the number of the table', parseId)
  .action((id: number | undefined, options: TableOutputOptions, command: Command) => {
    if (id === undefined && options.out) command.error('error: --out needs the number of a table');
    checkTableOutput(options);
    return withWorkspace(command, ({ store }) => {
      if (id !== undefined) return outputTable(store.tables.read(id), options);
      const all = store.tables.list();
      if (options.json) return printJson(all);
      if (all.length === 0)
        return print(
          'No tables yet. Try: shockgrid study advection-sine --vary mesh.cells=40,80,160',
        );
      return print(
        ...table([
          ['table', 'kind', 'rows', 'name'],
          ...all.map(({ id, kind, ended, size, name }) => [
            String(id),
            kind,
            `${ended}/${size}`,
            name,
          ]),
        ]),
      );
    });
  });
