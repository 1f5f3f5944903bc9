import { expect, test } from 'vitest';
import { openTerminal } from '../support/terminal.ts';

test('flags stack the variables, add the widths, and make an axis logarithmic', async () => {
  const { run, read } = openTerminal();
  await run('run', 'blast-waves', '--set', 'mesh.cells=50', '--reference', 'never');
  const labelsWith = async (...flags) => {
    await run('show', '1', '--variable', 'p', '--out', 'a.svg', ...flags);
    return [...read('a.svg').matchAll(/<text[^>]*>(.*?)<\/text>/g)].map(([, label]) => label);
  };
  const plain = await labelsWith();
  const added = async (flag) => (await labelsWith(flag)).filter((text) => !plain.includes(text));
  expect(await added('--stacked')).toEqual(expect.arrayContaining(['density ρ', 'velocity v']));
  expect((await added('--widths')).join()).toContain('Δx');
  expect(await added('--log-y')).toEqual(expect.arrayContaining(['10', '20', '500']));
});
