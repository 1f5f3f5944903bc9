import { webAssembly } from '../src/core/codegen/wasm.ts';
import type { CaseInput } from '../src/core/index.ts';
import { nativeBackends } from '../src/native/choice.ts';
import { compiledCost, type Build } from './c-program.ts';
import { AS_PUBLISHED, bestOf, report, shuOsher, stageCost } from './measure.ts';
import { unrolledJavaScript } from './unrolled-javascript.ts';

const CELLS = 4096;

const wasmCost = (input: CaseInput): (() => number) => stageCost(input, { backend: webAssembly });

export async function againstJavaScript(): Promise<void> {
  for (const [name, scheme] of [
    ['as published', AS_PUBLISHED],
    ['default scheme', {}],
  ] as const) {
    const input = shuOsher(CELLS, { scheme }, 0.6);
    const { kernel, script } = await bestOf(3, {
      kernel: wasmCost(input),
      script: stageCost(input, { backend: unrolledJavaScript }),
    });
    report(`unrolled JavaScript, ${name}`, script, 'ns');
    report(`WebAssembly against unrolled JavaScript, ${name}`, script / kernel, '× as fast', {
      least: 1.8,
    });
  }
}

export async function againstC(): Promise<void> {
  const uniform = { type: 'uniform', cells: CELLS } as const;
  const cost = await bestOf(3, {
    'C, scalar, uniform': compiledCost('scalar', CELLS),
    'C, vectorised, uniform': compiledCost('vectorised', CELLS),
    'as published, random': wasmCost(shuOsher(CELLS, { scheme: AS_PUBLISHED })),
    'as published, uniform': wasmCost(shuOsher(CELLS, { scheme: AS_PUBLISHED, mesh: uniform })),
    'default scheme, random': wasmCost(shuOsher(CELLS)),
    'default scheme, uniform': wasmCost(shuOsher(CELLS, { mesh: uniform })),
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

/** The most that the two schemes may cost, as multiples of the C for the same instructions. */
const NATIVE_TARGETS = [
  { set: 'avx512', cells: 4096, rounds: 3, published: 1.5, usual: 2.2 },
  { set: 'avx512', cells: 256, rounds: 60, published: 2.5, usual: 3 },
  { set: 'avx2', cells: 4096, rounds: 3, published: 1.4, usual: 2 },
] satisfies ({ set: Build } & Record<string, unknown>)[];

export async function nativeAgainstC(): Promise<void> {
  const backends = nativeBackends();
  for (const { set, cells, rounds, ...most } of NATIVE_TARGETS) {
    const row = `${set}, ${cells} cells`;
    const backend = backends.find(({ name }) => name === set);
    if (!backend) {
      console.log(`${row}: not measured, since this kernel cannot run here`);
      continue;
    }
    const cost = await bestOf(rounds, {
      C: compiledCost(set, cells),
      'as published': stageCost(shuOsher(cells, { scheme: AS_PUBLISHED }), { backend }),
      default: stageCost(shuOsher(cells), { backend }),
    });
    for (const [name, nanoseconds] of Object.entries(cost))
      report(`${row}: ${name}`, nanoseconds, 'ns');
    report(`${row}: as published against C`, cost['as published'] / cost.C, '×', {
      most: most.published,
    });
    report(`${row}: default against C`, cost.default / cost.C, '×', { most: most.usual });
  }
}
