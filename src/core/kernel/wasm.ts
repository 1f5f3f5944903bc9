import assemble from 'watr/compile';
import { ELEMENTARY_FUNCTIONS } from '../arithmetic/arithmetic.ts';
import type { Address, Node, Operator } from './graph.ts';
import { LANES, schedule, type Loop } from './loop.ts';

export const DOUBLE_BYTES = 8;
const PAIR_BYTES = LANES * DOUBLE_BYTES;
const PAGE_BYTES = 65_536;
const MOST_PAGES = 65_536;
export const MEMORY_LIMIT_BYTES = MOST_PAGES * PAGE_BYTES;

/** A compiled loop. It takes the number of cells, then its arguments; pointers count doubles. */
export type Routine = (cells: number, ...args: number[]) => number;

export interface Program<Name extends string> {
  /** The doubles at the start of memory that the program keeps for itself. */
  reserved: number;
  link: (memory: WebAssembly.Memory) => Record<Name, Routine>;
}

/** Turns loops into something that runs them. */
export type Backend = <Name extends string>(loops: Record<Name, Loop>) => Program<Name>;

/** `pmin` and `pmax` take one machine instruction, where `min` and `max` take eight. */
const INSTRUCTIONS: Partial<Record<Operator, string>> = {
  add: 'f64x2.add',
  sub: 'f64x2.sub',
  mul: 'f64x2.mul',
  div: 'f64x2.div',
  neg: 'f64x2.neg',
  abs: 'f64x2.abs',
  sqrt: 'f64x2.sqrt',
  min: 'f64x2.pmin',
  max: 'f64x2.pmax',
  floor: 'f64x2.floor',
  less: 'f64x2.lt',
  select: 'v128.bitselect',
};

/** What WebAssembly lacks comes from JavaScript's `Math`, one lane at a time. */
const IMPORTS = [
  '(import "Math" "pow" (func $pow (param f64 f64) (result f64)))',
  ...ELEMENTARY_FUNCTIONS.map(
    (name) => `(import "Math" "${name}" (func $${name} (param f64) (result f64)))`,
  ),
];

function operation(op: Operator, operands: string[]): string {
  if (INSTRUCTIONS[op]) return `(${INSTRUCTIONS[op]} ${operands.join(' ')})`;
  const lane = (index: number): string =>
    `(call $${op} ${operands.map((operand) => `(f64x2.extract_lane ${index} ${operand})`).join(' ')})`;
  return `(f64x2.replace_lane 1 (f64x2.splat ${lane(0)}) ${lane(1)})`;
}

/** Constants are read from memory, which is faster than building them in a register. */
function functionText(name: string, loop: Loop, constants: number[]): string {
  const addresses = [...loop.stores.map(({ address }) => address)];
  const nodes = schedule(loop);
  for (const node of [
    ...nodes.flatMap(({ args }) => args),
    ...loop.stores.map(({ value }) => value),
  ]) {
    if (node.op === 'load') addresses.push(node.address);
  }
  // An instruction's offset cannot be negative, so each pointer is moved back to its lowest use.
  const lowest = loop.args.map((_, k) =>
    Math.min(0, ...addresses.flatMap(({ pointer, offset }) => (pointer === k ? [offset] : []))),
  );
  const place = ({ pointer, offset }: Address): string =>
    `offset=${(offset - lowest[pointer]) * DOUBLE_BYTES} (local.get $a${pointer})`;

  const read = (node: Node): string => {
    if (node.op === 'load') return `(v128.load ${place(node.address)})`;
    if (node.op === 'parameter') return `(local.get $p${node.index})`;
    if (node.op !== 'constant') return `(local.get $n${node.id})`;
    if (!constants.includes(node.value)) constants.push(node.value);
    const slot = constants.findIndex((value) => Object.is(value + 0, node.value + 0));
    return `(v128.load offset=${slot * PAIR_BYTES} (i32.const 0))`;
  };
  const advance = (local: string, by: number): string =>
    `(local.set ${local} (i32.add (local.get ${local}) (i32.const ${by})))`;
  const storesOf = (isReady: (value: Node) => boolean): string[] =>
    loop.stores
      .filter(({ value }) => isReady(value))
      .map(({ address, value }) => `(v128.store ${place(address)} ${read(value)})`);

  const signature = loop.args.map(
    ({ kind }, k) => `(param $a${k} ${kind === 'pointer' ? 'i32' : 'f64'})`,
  );
  const locals = [
    ...loop.args.map((_, k) => `$p${k}`),
    ...nodes.map(({ id }) => `$n${id}`),
    '$largest',
  ];
  const entry = loop.args.map(({ kind }, k) =>
    kind === 'parameter'
      ? `(local.set $p${k} (f64x2.splat (local.get $a${k})))`
      : `${advance(`$a${k}`, lowest[k])} (local.set $a${k} (i32.mul (local.get $a${k}) (i32.const ${DOUBLE_BYTES})))`,
  );
  const body = [
    ...nodes.map(
      (node) => `(local.set $n${node.id} ${operation(node.op as Operator, node.args.map(read))})`,
    ),
    ...storesOf(() => true),
    loop.maximum
      ? `(local.set $largest (f64x2.pmax (local.get $largest) ${read(loop.maximum)}))`
      : '',
    ...loop.args.map((arg, k) =>
      arg.kind === 'pointer' ? advance(`$a${k}`, arg.step * DOUBLE_BYTES) : '',
    ),
    advance('$cells', -LANES),
  ];

  return `(func (export "${name}") (param $cells i32) ${signature.join(' ')} (result f64)
    ${locals.map((local) => `(local ${local} v128)`).join(' ')}
    ${entry.join('\n')}
    (loop $pairs
      ${body.join('\n')}
      (br_if $pairs (i32.gt_s (local.get $cells) (i32.const 0))))
    (f64.max (f64x2.extract_lane 0 (local.get $largest)) (f64x2.extract_lane 1 (local.get $largest))))`;
}

/** Compiles loops to WebAssembly SIMD. Each is a function of its own, which V8 optimises once hot. */
export const webAssembly: Backend = <Name extends string>(
  loops: Record<Name, Loop>,
): Program<Name> => {
  const constants: number[] = [];
  const functions = Object.entries<Loop>(loops).map(([name, loop]) =>
    functionText(name, loop, constants),
  );
  const text = `(module (import "host" "memory" (memory 1 ${MOST_PAGES})) ${IMPORTS.join('\n')} ${functions.join('\n')})`;
  const module = new WebAssembly.Module(assemble(text) as BufferSource);
  const pairs = constants.flatMap((value) => [value, value]);

  return {
    reserved: pairs.length,
    link: (memory) => {
      new Float64Array(memory.buffer).set(pairs);
      const imports = { host: { memory }, Math: Math as unknown as WebAssembly.ModuleImports };
      return new WebAssembly.Instance(module, imports).exports as Record<Name, Routine>;
    },
  };
};

export function allocateMemory(doubles: number): WebAssembly.Memory {
  const pages = Math.ceil((doubles * DOUBLE_BYTES) / PAGE_BYTES);
  return new WebAssembly.Memory({ initial: pages, maximum: pages });
}
