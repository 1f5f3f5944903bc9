import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brief } from '../src/core/base/phrases.ts';
import { parseCase, preset, type CaseInput } from '../src/core/index.ts';
import type { Execution } from '../src/core/kernel/storage.ts';
import { RUNGE_KUTTA } from '../src/core/scheme/integrators.ts';
import { march } from '../src/core/solver/march.ts';
import { setUp } from '../src/core/solver/setup.ts';
import { useNativeKernel } from '../src/native/index.ts';

useNativeKernel();

export const AS_PUBLISHED = { variables: 'conserved', flux: 'llf', positivity: false } as const;

export const projectFile = (path: string): string =>
  fileURLToPath(new URL(`../${path}`, import.meta.url));

export const scratchFolder = mkdtempSync(join(tmpdir(), 'shockgrid-bench-'));
process.on('exit', () => rmSync(scratchFolder, { recursive: true, force: true }));

/** Shu–Osher on the paper's random mesh, stopped early if the mesh is large. */
export function shuOsher(
  cells: number,
  changes: Partial<CaseInput> = {},
  endTime = 1.8,
): CaseInput {
  return {
    problem: { ...preset('shu-osher').problem, endTime },
    mesh: { type: 'random', cells },
    ...changes,
  };
}

/** Returns a function that makes one whole run, and gives its nanoseconds per cell per stage. */
export function stageCost(input: CaseInput, execution: Execution = {}): () => number {
  const setup = setUp(parseCase(input));
  const stages = RUNGE_KUTTA[setup.case.time.integrator].stages.length;
  return () => {
    const began = performance.now();
    const { status, last, breakdown } = march(setup, { ...execution, onSnapshot: () => undefined });
    if (status !== 'done') throw new Error(breakdown?.message);
    return (1e6 * (performance.now() - began)) / (last.counters.steps * stages * setup.grid.cells);
  };
}

/** Takes the measurements in turn, several times over, and keeps the least disturbed of each. */
export async function bestOf<Name extends string>(
  rounds: number,
  measurements: Record<Name, () => number | Promise<number>>,
): Promise<Record<Name, number>> {
  const best: Record<string, number> = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries<() => number | Promise<number>>(measurements)) {
      best[name] = Math.min(best[name] ?? Infinity, await measure());
    }
  }
  return best;
}

export async function millisecondsOf(action: () => unknown): Promise<number> {
  const began = performance.now();
  await action();
  return performance.now() - began;
}

export interface Cost {
  seconds: number;
  /** The peak of the resident memory. */
  bytes: number;
}

const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** What a command takes, on a new database. */
export function commandCost(args: string[]): Cost {
  const database = join(mkdtempSync(join(scratchFolder, 'command-')), 'bench.db');
  const began = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', PRINT_PEAK, projectFile('src/cli/index.ts'), ...args, '--db', database],
    { encoding: 'utf8' },
  );
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(stderr);
  const kibibytes = (stderr.match(/(?<=^peak )\d+/gm) ?? []).map(Number);
  return { seconds, bytes: 1024 * Math.max(...kibibytes) };
}

export function report(
  what: string,
  value: number,
  unit: string,
  target?: { most: number } | { least: number },
): void {
  const figure = `${what.padEnd(66)} ${`${brief(value, 3)} ${unit}`.padEnd(12)}`;
  if (!target) return console.log(figure.trimEnd());
  const [bound, isMet] =
    'most' in target
      ? [`≤ ${target.most}`, value <= target.most]
      : [`≥ ${target.least}`, value >= target.least];
  console.log(`${figure} ${bound.padEnd(7)} ${isMet ? 'met' : 'MISSED'}`);
}
