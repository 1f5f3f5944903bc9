import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { defaultBackend } from '../src/core/codegen/default-backend.ts';
import { solve, type CaseInput } from '../src/core/index.ts';
import { bestOf, projectFile, report, stageCost } from './measure.ts';

const urlOf = (path: string): string => JSON.stringify(pathToFileURL(projectFile(path)).href);

/** The first run of a process also loads koffi, checks the back end, and compiles with cold code. */
const FIRST_RUNS = `
  const { solve } = await import(${urlOf('src/core/index.ts')});
  (await import(${urlOf('src/native/index.ts')})).useNativeKernel();
  const timed = () => { const began = performance.now(); solve('sod'); return performance.now() - began; };
  console.log(JSON.stringify([timed(), Math.min(...Array.from({ length: 10 }, timed))]));`;

export async function compiling(): Promise<void> {
  const runs = (kernel: string, which: number) => (): number => {
    const env = { ...process.env, SHOCKGRID_KERNEL: kernel };
    const args = ['--input-type=module', '--eval', FIRST_RUNS];
    return JSON.parse(execFileSync(process.execPath, args, { env, encoding: 'utf8' }))[which];
  };
  const { name } = defaultBackend();
  const first = await bestOf(4, { wasm: runs('wasm', 0), ours: runs(name, 0) });
  const later = await bestOf(2, { wasm: runs('wasm', 1), ours: runs(name, 1) });
  report(`Sod on 200 cells, the first run of a process, ${name}`, first.ours, 'ms');
  report('what that takes beyond the same on WebAssembly', first.ours - first.wasm, 'ms', {
    most: 50,
  });
  report('the first run against WebAssembly', first.ours / first.wasm, '×', { most: 1 });
  report('a later run against WebAssembly', later.ours / later.wasm, '×', { most: 1 });
}

const typedFlux = (flux: string, cells: number, endTime: number): CaseInput => ({
  problem: {
    equation: { type: 'scalar', flux },
    domain: [-1, 1],
    initial: [{ u: '2 + sin(pi*x)' }],
    boundary: 'periodic',
    endTime,
  },
  mesh: { type: 'random', cells },
  snapshots: 1,
});

/** The event loop gets no turn meanwhile, as in a library user's sweep. */
export function manyKernels(): void {
  const peakOver = (from: number, to: number): number => {
    let peak = 0;
    for (let k = from; k < to; k++) {
      solve({ ...typedFlux(`${1 + k / 1e5}*u`, 8, 0.01), scheme: { order: 3 } });
      peak = Math.max(peak, process.memoryUsage.rss());
    }
    return peak;
  };
  const [early, late] = [peakOver(0, 2000), peakOver(2000, 10_000)];
  report('peak memory over the first 2,000 different kernels', early / 1e6, 'MB');
  report('over the next 8,000, against that', late / early, '×', { most: 1.1 });
}

export async function elementaryFunctions(): Promise<void> {
  const fluxes = ['u^2/2', 'u^(4/3)', 'exp(u/2)', 'u + sin(u)/2'];
  const costs = fluxes.map((flux) => [flux, stageCost(typedFlux(flux, 4096, 0.05))]);
  for (const [flux, cost] of Object.entries(await bestOf(3, Object.fromEntries(costs))))
    report(`a scalar law with the flux ${flux}`, cost, 'ns');
}
