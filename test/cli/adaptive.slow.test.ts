import { expect, test } from 'vitest';
import { openTerminal } from '../support/terminal.ts';

const ON_BASE = ['--set', 'mesh={"type":"uniform","cells":32}'];

test('--target-error finds the levels, says how sure it is, and stores a run that meets it', async () => {
  const { id, target, errors, levels, meanCells, cellSteps, steps } = await openTerminal().json(
    ...['run', 'sod', ...ON_BASE, '--target-error', '1e-3'],
  );
  expect(id).toBe(1);
  expect(target).toMatchObject({ error: 1e-3, levels, confidence: 'measured', isMet: true });
  expect(errors.rho.l1).toBe(target.estimate);
  expect(meanCells).toBe(cellSteps / steps);
});

test.each([
  ['titarev-toro', ['adapt.levels=3'], 'no-saving'],
  ['sod', ['adapt.levels=6', 'adapt.maxCells=60'], 'capped'],
])('%s with %j is advised of', async (problem, settings, kind) => {
  const sets = settings.flatMap((setting) => ['--set', setting]);
  const { advice } = await openTerminal().json(
    'run',
    problem,
    ...ON_BASE,
    ...sets,
    '--reference',
    'never',
  );
  expect(advice.map((one) => one.kind)).toEqual([kind]);
});

test('a plot shows the cells’ widths over time, or a derived quantity', async () => {
  const { run, read } = openTerminal();
  const adaptive = ['sod', ...ON_BASE, '--set', 'adapt.levels=3'];
  await run('run', ...adaptive, '--variable', 'cell-width', '--out', 'widths.svg');
  expect(read('widths.svg')).toMatch(/>Δx<[^]*>time t</);
  const { out } = await run('compare', ...adaptive, '--variable', 'mach', '--out', 'mach.svg');
  expect(out).toContain('L1 error (rho)');
  expect(read('mach.svg')).toMatch(/>Exact<[^]*>Mach number M at t = 0.2<[^]*>\|error\|</);
});
