import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import cards from '../../../resources/examples/gallery/index.json' with { type: 'json' };
import { InputError } from '../../core/base/input-error.ts';
import { quoted, suggestion } from '../../core/base/phrases.ts';
import { EXAMPLES_FOLDER } from '../installation.ts';
import { print, table } from '../terminal.ts';

export const EXAMPLE_NAMES = cards.map(({ name }) => name);

function list(): void {
  const rows = cards.flatMap(({ name, summary, sentence }) => [
    [name, summary],
    ...sentence.split(/(?<=\.) /).map((line) => ['', line]),
    [],
  ]);
  print(...table(rows), 'Start from one with: shockgrid examples sod > sod.json');
}

/** The file itself, so that its comments come along. */
function printCase(name: string): void {
  if (!EXAMPLE_NAMES.includes(name))
    throw new InputError(`There is no example ${quoted(name)}; ${suggestion(name, EXAMPLE_NAMES)}`);
  process.stdout.write(readFileSync(join(EXAMPLES_FOLDER, `${name}.json`)));
}

export const examples = new Command('examples')
  .description('list the gallery’s examples, or print one as a case file to start from')
  .argument('[example]', 'the example to print')
  .action((name: string | undefined) => (name === undefined ? list() : printCase(name)));
