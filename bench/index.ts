import { cpus } from 'node:os';
import { listed } from '../src/core/base/phrases.ts';
import { defaultBackend } from '../src/core/codegen/default-backend.ts';
import { adaptive } from './adaptive.ts';
import { balanceLaws } from './balance-laws.ts';
import { againstC, againstJavaScript, nativeAgainstC } from './baseline.ts';
import { compiling, elementaryFunctions, manyKernels } from './compiler.ts';
import { initialTable } from './initial-table.ts';
import { installed } from './installed.ts';
import { limiter } from './limiter.ts';
import { coefficients, denormals, meshSize, orders } from './scaling.ts';
import { timeToError } from './time-to-error.ts';
import { typedSystem } from './typed-system.ts';
import { latency, memory, threads } from './whole-program.ts';

const BENCHMARKS: Record<string, () => unknown> = {
  coefficients,
  javascript: againstJavaScript,
  c: againstC,
  native: nativeAgainstC,
  compiling,
  kernels: manyKernels,
  functions: elementaryFunctions,
  threads,
  size: meshSize,
  memory,
  'initial-table': initialTable,
  latency,
  installed,
  denormals,
  limiter,
  'balance-laws': balanceLaws,
  orders,
  typed: typedSystem,
  adaptive,
  'time-to-error': timeToError,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
if (chosen.some((name) => !Object.hasOwn(BENCHMARKS, name))) {
  console.error(`The benchmarks are ${listed(Object.keys(BENCHMARKS), 'and')}.`);
  process.exit(2);
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, kernel ${defaultBackend().name}. Times in ns are per cell per stage.`,
);
for (const name of chosen) {
  console.log(`\n${name}`);
  await BENCHMARKS[name]();
}
