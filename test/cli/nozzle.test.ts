import { expect, test } from 'vitest';
import { conicalNozzle, SHOCK_PLACES } from '../support/nozzles.ts';
import { openTerminal } from '../support/terminal.ts';

function openNozzle() {
  const terminal = openTerminal();
  terminal.write('wall.csv', 'x (mm),r (mm)\n0,30\n40,10\n90,20\n');
  terminal.write('cone.json', conicalNozzle(10e5, 45, { radius: { path: 'wall.csv' } }));
  return terminal;
}

function rowsOf(csv) {
  const [names, ...lines] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(names.map((name, k) => [name, Number(cells[k])])));
}

test('a state’s CSV file gains the derived quantity that is asked for', async () => {
  const { run, read } = openNozzle();
  const { status, err } = await run('run', 'cone.json', '--variable', 'mach', '--out', 'a.csv');
  expect(status, err).toBe(0);
  const rows = rowsOf(read('a.csv'));
  expect(rows).toHaveLength(45);
  for (const { rho, v, p, mach } of rows)
    expect(mach).toBeCloseTo(v / Math.sqrt((1.22 * p) / rho), 12);
});

test('a study over the back pressure lists where the shock stands', async () => {
  const { run, read } = openNozzle();
  const vary = 'problem.boundary.right.pressure=1e5,10e5,15e5';
  const { out, err } = await run('study', 'cone.json', '--vary', vary, '--out', 'a.csv');
  expect(out).toContain('shock at x');
  expect(err).not.toContain('finer run');
  const [, ...shocked] = rowsOf(read('a.csv'));
  expect(read('a.csv')).toMatch(/^100000,45,,/m);
  [10, 15].forEach((bar, k) =>
    expect(Math.abs(shocked[k].shock_x - SHOCK_PLACES[bar])).toBeLessThan(0.002),
  );
});
