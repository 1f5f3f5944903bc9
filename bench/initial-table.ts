import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { preset } from '../src/core/index.ts';
import { commandCost, report, scratchFolder, type Cost } from './measure.ts';

const MESH = { type: 'uniform', cells: 40 };

/** Writes a smooth state of a gas at `rows` points, and returns the file's path. */
function writeTable(rows: number): string {
  const file = join(scratchFolder, `table-${rows}.csv`);
  const lines = Array.from({ length: rows }, (_, j) => {
    const x = j / (rows - 1);
    const row = [x, 1 + Math.sin(7 * x) / 5, Math.cos(3 * x) / 10, 1 + (x * x) / 2];
    return row.map((value) => value.toPrecision(10)).join();
  });
  writeFileSync(file, `x,rho,v,p\n${lines.join('\n')}\n`);
  return file;
}

/** A run from the table, with the finer run for its errors. */
function startingFrom(path: string, weno?: boolean): string[] {
  const caseFile = `${path}.${weno ? 'weno' : 'plain'}.json`;
  const problem = { ...preset('sod').problem, initial: [{ table: { path, weno } }] };
  writeFileSync(caseFile, JSON.stringify({ problem, mesh: MESH }));
  return ['run', caseFile];
}

/** Runs the commands in turn, several times over, and keeps the least of each cost. */
function leastCosts(rounds: number, commands: string[][]): Cost[] {
  const taken = Array.from({ length: rounds }, () => commands.map(commandCost));
  return commands.map((_, k) => ({
    seconds: Math.min(...taken.map((costs) => costs[k].seconds)),
    bytes: Math.min(...taken.map((costs) => costs[k].bytes)),
  }));
}

export function initialTable(): void {
  const rows = 1_000_000;
  const file = writeTable(rows);
  const [reading, starting] = leastCosts(3, [
    ['run', 'sod', '--set', `mesh.cells=${MESH.cells}`, '--against', file],
    startingFrom(file),
  ]);
  report('a run against a table of 1,000,000 rows', reading.seconds, 's');
  report('a run from that table', starting.seconds / reading.seconds, '× as long', { most: 1.5 });
  report('its further memory', (starting.bytes - reading.bytes) / rows, 'B a row', { most: 400 });

  const [fewer, more] = leastCosts(
    1,
    [100_000, 200_000].map((count) => startingFrom(writeTable(count), true)),
  );
  report('a run from 100,000 rows with weno', fewer.seconds, 's');
  report('from twice as many', more.seconds / fewer.seconds, '× as long', { most: 2 });
}
