import { expect, test } from 'vitest';
import { examplesOf } from '../../src/cli/examples.ts';
import { program } from '../../src/cli/program.ts';
import { openTerminal } from '../support/terminal.ts';

test('every command’s help ends with an example of itself', async () => {
  for (const command of program.commands)
    expect(examplesOf(command.name())).toContain(`  shockgrid ${command.name()} `);
  expect((await openTerminal().run('fit', '--help')).out).toContain(examplesOf('fit'));
});

test.each([
  [['co'], ['compare', 'completion']],
  [['run', 'shu'], ['shu-osher']],
  [
    ['--db', 'a.db', 'run', 'sod', '--t'],
    ['--threads', '--target-error'],
  ],
  [
    ['run', 'sod', '--reference', 'a'],
    ['auto', 'always'],
  ],
  [['run', 'sod', '--out', 's'], []],
])('%j is completed to %j', async (typed, choices) => {
  const { out } = await openTerminal().run('completion', 'bash', '--', ...typed);
  expect(out.split('\n').filter(Boolean)).toEqual(expect.arrayContaining(choices));
  expect(out.split('\n').filter((choice) => choice && !choice.startsWith(typed.at(-1)))).toEqual(
    [],
  );
  if (choices.length === 0) expect(out.trim()).toBe('');
});
