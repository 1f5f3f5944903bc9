import { DOUBLE_BYTES } from './backend.ts';
import type { Address, Node, Operator } from './graph.ts';
import type { Loop } from './loop.ts';
import { pipelineOf } from './pipeline.ts';
import { nodesOf, outputsOf, schedule } from './schedule.ts';

/** Writes a loop as a function in WebAssembly's text format. */

/** Two doubles fill a SIMD register, so every loop takes its cells in pairs. */
export const LANES = 2;

export interface TextOptions {
  /** The constants at the start of memory, each stored once per lane. New ones are appended. */
  constants: number[];
  /** Whether a product and a sum may become one instruction. */
  fuses: boolean;
}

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

/** What WebAssembly lacks is imported, and called for one lane at a time. */
function operation(op: Operator, operands: string[]): string {
  if (INSTRUCTIONS[op]) return `(${INSTRUCTIONS[op]} ${operands.join(' ')})`;
  const lane = (index: number): string =>
    `(call $${op} ${operands.map((operand) => `(f64x2.extract_lane ${index} ${operand})`).join(' ')})`;
  return `(f64x2.replace_lane 1 (f64x2.splat ${lane(0)}) ${lane(1)})`;
}

/** For each sum or difference that can absorb one, a product that nothing else uses. */
function fusedProducts(loop: Loop, nodes: Node[]): Map<Node, Node> {
  const uses = new Map<Node, number>();
  for (const used of [...nodes.flatMap(({ args }) => args), ...outputsOf(loop)])
    uses.set(used, (uses.get(used) ?? 0) + 1);
  const products = new Map<Node, Node>();
  for (const node of nodes) {
    const terms = node.op === 'add' ? node.args : node.op === 'sub' ? node.args.slice(1) : [];
    const product = terms.findLast((term) => term.op === 'mul' && uses.get(term) === 1);
    if (product) products.set(node, product);
  }
  return products;
}

const advance = (local: string, by: number): string =>
  `(local.set ${local} (i32.add (local.get ${local}) (i32.const ${by})))`;

const loadsOf = (loop: Loop): Address[] =>
  nodesOf(loop).flatMap((node) => (node.op === 'load' ? [node.address] : []));

/** The instructions for one pair of cells, and the locals that they set. */
function turnOf(
  loop: Loop,
  place: (address: Address) => string,
  { constants, fuses }: TextOptions,
): { code: string; locals: string[] } {
  const nodes = schedule(loop);
  const products = fuses ? fusedProducts(loop, nodes) : new Map<Node, Node>();
  const absorbed = new Set(products.values());
  const loads = loadsOf(loop);

  const read = (node: Node): string => {
    if (node.op === 'load') return `(v128.load ${place(node.address)})`;
    if (node.op === 'parameter') return `(local.get $p${node.index})`;
    if (node.op === 'carried') return `(local.get $c${node.index})`;
    if (node.op !== 'constant') return `(local.get $n${node.id})`;
    // Reading a constant from memory is faster than building it in a register.
    let slot = constants.findIndex((value) => Object.is(value, node.value));
    if (slot < 0) slot = constants.push(node.value) - 1;
    return `(v128.load offset=${slot * LANES * DOUBLE_BYTES} (i32.const 0))`;
  };
  const compute = (node: Node): string => {
    const product = products.get(node);
    if (!product) return operation(node.op as Operator, node.args.map(read));
    const operands = [...product.args, ...node.args.filter((arg) => arg !== product)].map(read);
    return `(f64x2.relaxed_${node.op === 'add' ? 'madd' : 'nmadd'} ${operands.join(' ')})`;
  };

  // A value is stored at once, to free its register, unless its place may yet have to be read.
  const isRead = ({ pointer, offset }: Address): boolean =>
    loads.some((load) => load.pointer === pointer && load.offset === offset);
  const late = loop.stores.filter(
    ({ address, value }) => isRead(address) || value.args.length === 0,
  );
  const early = loop.stores.filter((store) => !late.includes(store));
  const write = ({ address, value }: Loop['stores'][number]): string =>
    `(v128.store ${place(address)} ${read(value)})`;

  const computed = nodes.filter((node) => !absorbed.has(node));
  const body = [
    ...computed.flatMap((node) => [
      `(local.set $n${node.id} ${compute(node)})`,
      ...early.filter(({ value }) => value === node).map(write),
    ]),
    ...late.map(write),
    loop.maximum
      ? `(local.set $earlier (local.get $largest))
         (local.set $largest (f64x2.pmax (local.get $largest) ${read(loop.maximum)}))`
      : '',
    ...(loop.carried ?? []).map((value, k) => `(local.set $c${k} ${read(value)})`),
  ];
  return { code: body.join('\n'), locals: computed.map(({ id }) => `$n${id}`) };
}

export function functionText(name: string, traced: Loop, options: TextOptions): string {
  const { opening, loop } = pipelineOf(traced);

  // An instruction's offset cannot be negative, so each pointer is moved back to its lowest use.
  const lowest = loop.args.map(() => 0);
  for (const { pointer, offset } of loadsOf(traced))
    lowest[pointer] = Math.min(lowest[pointer], offset);
  const place = ({ pointer, offset }: Address): string =>
    `offset=${(offset - lowest[pointer]) * DOUBLE_BYTES} (local.get $a${pointer})`;

  const [first, turn] = [opening, loop].map((part) => turnOf(part, place, options));
  const steps = loop.args.map((arg, k) =>
    arg.kind === 'pointer' ? advance(`$a${k}`, arg.step * DOUBLE_BYTES) : '',
  );
  const signature = loop.args.map(
    ({ kind }, k) => `(param $a${k} ${kind === 'pointer' ? 'i32' : 'f64'})`,
  );
  const locals = [
    ...loop.args.map((_, k) => `$p${k}`),
    ...(loop.carried ?? []).map((_, k) => `$c${k}`),
    ...new Set([...first.locals, ...turn.locals]),
    '$largest',
    '$earlier',
  ];
  const entry = loop.args.map(({ kind }, k) =>
    kind === 'parameter'
      ? `(local.set $p${k} (f64x2.splat (local.get $a${k})))`
      : `${advance(`$a${k}`, lowest[k])} (local.set $a${k} (i32.mul (local.get $a${k}) (i32.const ${DOUBLE_BYTES})))`,
  );

  return `(func (export "${name}") (param $cells i32) ${signature.join(' ')} (result f64)
    ${locals.map((local) => `(local ${local} v128)`).join(' ')}
    ${entry.join('\n')}
    ${first.code}
    (loop $pairs
      ${turn.code}
      ${steps.join(' ')}
      ${advance('$cells', -LANES)}
      (br_if $pairs (i32.gt_s (local.get $cells) (i32.const 0))))
    (f64.max (f64x2.extract_lane 0 (local.get $largest)) 
      ;; After an odd number of cells, the last turn's second lane does not count.
      (f64x2.extract_lane 1 (select (local.get $earlier) (local.get $largest) (local.get $cells)))))`;
}
