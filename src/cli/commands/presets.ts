import { Command } from 'commander';
import { parseCase } from '../../core/case/parse.ts';
import { PRESETS } from '../../core/case/presets.ts';
import { print, printJson, table } from '../terminal.ts';

export const presets = new Command('presets')
  .description('list the presets, or print one as a case file to start from')
  .argument('[name]', 'the preset to print')
  .action((name: string | undefined) => {
    if (name !== undefined) printJson(parseCase(name));
    else print(...table(Object.entries(PRESETS).map(([key, { summary }]) => [key, summary])));
  });
