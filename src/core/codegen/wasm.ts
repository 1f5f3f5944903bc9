import assemble from 'watr/compile';
import { ELEMENTARY_FUNCTIONS } from '../arithmetic/arithmetic.ts';
import { DOUBLE_BYTES, type Loop } from './loop.ts';
import { functionText } from './wat.ts';

const PAGE_BYTES = 65_536;
const MAX_PAGES = 65_536;
export const MEMORY_LIMIT_BYTES = MAX_PAGES * PAGE_BYTES;

/** A compiled loop. It takes the number of cells, then its arguments; pointers count doubles. */
export type Routine = (cells: number, ...args: number[]) => number;

export interface Program<Name extends string> {
  /** The doubles at the start of memory that the program keeps for itself. */
  reserved: number;
  link: (memory: WebAssembly.Memory) => Record<Name, Routine>;
  /** What another thread needs to link the same code to a shared memory. */
  module?: WebAssembly.Module;
}

/** Turns loops into something that runs them, in a memory that is `shared` between threads or not. */
export type Backend = <Name extends string>(
  loops: Record<Name, Loop>,
  shared?: boolean,
) => Program<Name>;

const IMPORTS = [
  '(import "Math" "pow" (func $pow (param f64 f64) (result f64)))',
  ...ELEMENTARY_FUNCTIONS.map(
    (name) => `(import "Math" "${name}" (func $${name} (param f64) (result f64)))`,
  ),
];

const binary = (text: string): BufferSource => assemble(text) as BufferSource;

let hasRelaxedSimd: boolean | undefined;

/** Fused multiply-add belongs to relaxed SIMD, which older engines lack. */
function canFuse(): boolean {
  const probe = '(f64x2.relaxed_madd (local.get 0) (local.get 0) (local.get 0))';
  return (hasRelaxedSimd ??= WebAssembly.validate(
    binary(`(module (func (param v128) (result v128) ${probe}))`),
  ));
}

export function instantiate<Name extends string>(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
): Record<Name, Routine> {
  const imports = { host: { memory }, Math: Math as unknown as WebAssembly.ModuleImports };
  return new WebAssembly.Instance(module, imports).exports as Record<Name, Routine>;
}

/** Compiles loops to WebAssembly SIMD. Each is a function of its own, which V8 optimises once hot. */
export const webAssembly: Backend = <Name extends string>(
  loops: Record<Name, Loop>,
  shared = false,
): Program<Name> => {
  const constants: number[] = [];
  const functions = Object.entries<Loop>(loops).map(([name, loop]) =>
    functionText(name, loop, { constants, fuses: canFuse() }),
  );
  const memoryImport = `(import "host" "memory" (memory 1 ${MAX_PAGES} ${shared ? 'shared' : ''}))`;
  const module = new WebAssembly.Module(
    binary(`(module ${[memoryImport, ...IMPORTS, ...functions].join('\n')})`),
  );
  const pairs = constants.flatMap((value) => [value, value]);

  return {
    module,
    reserved: pairs.length,
    link: (memory) => {
      new Float64Array(memory.buffer).set(pairs);
      return instantiate(module, memory);
    },
  };
};

export function allocateMemory(doubles: number, shared = false): WebAssembly.Memory {
  const pages = Math.ceil((doubles * DOUBLE_BYTES) / PAGE_BYTES);
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
}
