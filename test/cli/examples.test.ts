import { expect, test } from 'vitest';
import { CATALOGUE } from '../../scripts/gallery/catalogue.ts';
import { openTerminal } from '../support/terminal.ts';

test('the examples are listed with their gains', async () => {
  const { out } = await openTerminal().run('examples');
  for (const { name, summary } of CATALOGUE)
    expect(out).toMatch(new RegExp(`^${name} +${summary}`, 'm'));
  expect(out.match(/The error is .* lower/g)).toHaveLength(CATALOGUE.length);
});

test('an example is printed with its comments, and runs as it is', async () => {
  const terminal = openTerminal();
  const { out } = await terminal.run('examples', 'delta');
  expect(out).toMatch(/^\/\/ /);
  terminal.write('mine.json', out);
  expect(await terminal.json('run', 'mine.json')).toMatchObject({ status: 'done', cells: 198 });
});

test('a name is completed, and a wrong one is refused with the nearest', async () => {
  const { run } = openTerminal();
  expect((await run('completion', 'bash', '--', 'examples', 'hy')).out).toBe('hydraulic-jump\n');
  expect(await run('examples', 'nozle')).toMatchObject({
    status: 2,
    err: expect.stringMatching(/no example .nozle.*nozzle/),
  });
});
