import assemble from 'watr/compile';
import { ELEMENTARY_FUNCTIONS } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';
import { DOUBLE_BYTES, type Backend, type Routine } from './backend.ts';
import { functionText, LANES } from './wat.ts';

const PAGE_BYTES = 65_536;
const MAX_PAGES = 65_536;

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

interface WasmCode {
  module: WebAssembly.Module;
  /** What the start of memory must hold. */
  constants: number[];
}

/** Compiles loops to WebAssembly SIMD. Each is a function of its own, which V8 optimises once hot. */
export const webAssembly: Backend<WasmCode> = {
  name: 'wasm',
  lanes: LANES,
  maxDoubles: (MAX_PAGES * PAGE_BYTES) / DOUBLE_BYTES,

  allocate(doubles, shared) {
    const pages = Math.ceil((doubles * DOUBLE_BYTES) / PAGE_BYTES);
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  },

  compile(loops, shared) {
    const values: number[] = [];
    const functions = Object.entries(loops).map(([name, loop]) =>
      functionText(name, loop, { constants: values, fuses: canFuse() }),
    );
    const memoryImport = `(import "host" "memory" (memory 1 ${MAX_PAGES} ${shared ? 'shared' : ''}))`;
    const module = new WebAssembly.Module(
      binary(`(module ${[memoryImport, ...IMPORTS, ...functions].join('\n')})`),
    );
    const constants = values.flatMap((value) => range(LANES).map(() => value));
    return { reserved: constants.length, code: { module, constants } };
  },

  link({ code: { module, constants } }, memory) {
    new Float64Array(memory.buffer).set(constants);
    const imports = {
      host: { memory: memory as WebAssembly.Memory },
      Math: Math as unknown as WebAssembly.ModuleImports,
    };
    return new WebAssembly.Instance(module, imports).exports as Record<string, Routine>;
  },
};
