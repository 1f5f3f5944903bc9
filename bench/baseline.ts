import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { solve } from '../src/core/index.ts';
import {
  AS_PUBLISHED,
  bestOf,
  projectFile,
  report,
  scratchFolder,
  shuOsher,
  stageCost,
} from './measure.ts';
import { unrolledJavaScript } from './unrolled-javascript.ts';

const CELLS = 4096;

const BUILDS = {
  scalar: ['-O2', '-fno-tree-vectorize'],
  vectorised: ['-O3', '-march=native', '-fno-math-errno'],
};

/** Builds `weno5.c`, and returns a function that gives its nanoseconds per cell per stage. */
function compiledCost(build: keyof typeof BUILDS): () => number {
  const program = join(scratchFolder, build);
  execFileSync(process.env.CC ?? 'cc', [
    ...BUILDS[build],
    projectFile('bench/weno5.c'),
    '-o',
    program,
    '-lm',
  ]);
  const run = (...args: (string | number)[]): number[] =>
    execFileSync(program, args.map(String), { encoding: 'utf8' }).trim().split(/\s+/).map(Number);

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
    const [steps, seconds] = run(CELLS, 1.8);
    return (1e9 * seconds) / (steps * 3 * CELLS);
  };
}

export async function againstJavaScript(): Promise<void> {
  for (const [name, scheme] of [
    ['as published', AS_PUBLISHED],
    ['default scheme', {}],
  ] as const) {
    const input = shuOsher(CELLS, { scheme }, 0.6);
    const { kernel, script } = await bestOf(3, {
      kernel: stageCost(input),
      script: stageCost(input, { backend: unrolledJavaScript }),
    });
    report(`unrolled JavaScript, ${name}`, script, 'ns');
    report(`kernel against unrolled JavaScript, ${name}`, script / kernel, '× as fast', {
      least: 1.8,
    });
  }
}

export async function againstC(): Promise<void> {
  const uniform = { type: 'uniform', cells: CELLS } as const;
  const cost = await bestOf(3, {
    'C, scalar, uniform': compiledCost('scalar'),
    'C, vectorised, uniform': compiledCost('vectorised'),
    'as published, random': stageCost(shuOsher(CELLS, { scheme: AS_PUBLISHED })),
    'as published, uniform': stageCost(shuOsher(CELLS, { scheme: AS_PUBLISHED, mesh: uniform })),
    'default scheme, random': stageCost(shuOsher(CELLS)),
    'default scheme, uniform': stageCost(shuOsher(CELLS, { mesh: uniform })),
  });
  for (const [name, nanoseconds] of Object.entries(cost)) report(name, nanoseconds, 'ns');
  for (const [scheme, most] of [
    ['as published', 0.7],
    ['default scheme', 1.3],
  ] as const) {
    const random = cost[`${scheme}, random`];
    report(`${scheme} against scalar C`, random / cost['C, scalar, uniform'], '×', { most });
    report(`${scheme} against vectorised C`, random / cost['C, vectorised, uniform'], '×');
    report(`${scheme}, random against uniform`, random / cost[`${scheme}, uniform`], '×', {
      most: 1.15,
    });
  }
}
