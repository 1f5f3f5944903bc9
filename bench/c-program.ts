import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { solve } from '../src/core/index.ts';
import { AS_PUBLISHED, projectFile, scratchFolder, shuOsher } from './measure.ts';

const VECTORISED = ['-O3', '-march=native', '-fno-math-errno'];

const BUILDS = {
  scalar: ['-O2', '-fno-tree-vectorize'],
  vectorised: VECTORISED,
  avx512: [...VECTORISED, '-mprefer-vector-width=512'],
  avx2: [...VECTORISED, '-mno-avx512f', '-mprefer-vector-width=256'],
};

export type Build = keyof typeof BUILDS;

/** Takes the cells and the end time, and gives the steps, the seconds and, if asked, the densities. */
type Program = (...args: (string | number)[]) => number[];

/** Builds `weno5.c`. */
export function compiledProgram(build: Build, cfl = 0.5): Program {
  const program = join(scratchFolder, build);
  execFileSync(process.env.CC ?? 'cc', [
    ...BUILDS[build],
    `-DCFL=${cfl}`,
    projectFile('bench/weno5.c'),
    '-o',
    program,
    '-lm',
  ]);
  return (...args) =>
    execFileSync(program, args.map(String), { encoding: 'utf8' }).trim().split(/\s+/).map(Number);
}

/** Returns a function that gives the C program's nanoseconds per cell per stage. */
export function compiledCost(build: Build, cells: number): () => number {
  const run = compiledProgram(build);

  // A baseline that solved something else would prove nothing.
  const densities = run(400, 1.8, 'densities').slice(2);
  const { rho } = solve(
    shuOsher(400, {
      mesh: { type: 'uniform', cells: 400 },
      scheme: { ...AS_PUBLISHED, weights: 'js' },
    }),
  ).fields;
  const difference = densities.reduce(
    (sum, value, i) => sum + (Math.abs(value - rho[i]) * 10) / 400,
    0,
  );
  if (!(difference < 0.02))
    throw new Error(`The ${build} C differs from our js weights by ${difference} in L1.`);

  return () => {
    const [steps, seconds] = run(cells, 1.8);
    return (1e9 * seconds) / (steps * 3 * cells);
  };
}
