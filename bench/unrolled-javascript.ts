import type { Backend, Memory, Program, Routine } from '../src/core/codegen/backend.ts';
import type { Address, Node, Operator } from '../src/core/codegen/graph.ts';
import type { Loop } from '../src/core/codegen/loop.ts';
import { schedule } from '../src/core/codegen/schedule.ts';
import { webAssembly } from '../src/core/codegen/wasm.ts';

/** The kernel's own formulas and memory layout, as straight-line JavaScript for one cell at a time. */

const EXPRESSIONS: Partial<Record<Operator, (...operands: string[]) => string>> = {
  add: (x, y) => `${x} + ${y}`,
  sub: (x, y) => `${x} - ${y}`,
  mul: (x, y) => `${x} * ${y}`,
  div: (x, y) => `${x} / ${y}`,
  neg: (x) => `-${x}`,
  min: (x, y) => `${y} < ${x} ? ${y} : ${x}`,
  max: (x, y) => `${x} < ${y} ? ${y} : ${x}`,
  less: (x, y) => `${x} < ${y}`,
  select: (then, otherwise, condition) => `${condition} ? ${then} : ${otherwise}`,
};

function sourceOf(loop: Loop): string {
  const place = ({ pointer, offset }: Address): string => `values[(a${pointer} + ${offset}) | 0]`;
  const loaded = new Set<Node>();
  const lines: string[] = [];
  const read = (node: Node): string => {
    if (node.op === 'constant') return `(${node.value})`;
    if (node.op === 'parameter') return `a${node.index}`;
    if (node.op === 'load' && !loaded.has(node)) {
      loaded.add(node);
      lines.push(`const n${node.id} = ${place(node.address)};`);
    }
    return `n${node.id}`;
  };
  for (const node of schedule(loop)) {
    const operands = node.args.map(read);
    lines.push(
      `const n${node.id} = ${EXPRESSIONS[node.op as Operator]?.(...operands) ?? `Math.${node.op}(${operands.join()})`};`,
    );
  }
  const stores = loop.stores.map(({ address, value }) => `${place(address)} = ${read(value)};`);
  const maximum = loop.maximum
    ? `if (largest < ${read(loop.maximum)}) largest = ${read(loop.maximum)};`
    : '';
  const advances = loop.args.map((arg, k) =>
    arg.kind === 'pointer' ? `a${k} = (a${k} + ${arg.step}) | 0;` : '',
  );
  return `return function (cells, ${loop.args.map((_, k) => `a${k}`).join()}) {
    let largest = 0;
    for (let cell = 0; cell < cells; cell++) { ${[...lines, ...stores, maximum, ...advances].join('\n')} }
    return largest;
  };`;
}

function loopsOn(
  { code }: Program<Record<string, string>>,
  memory: Memory,
): Record<string, Routine> {
  const values = new Float64Array(memory.buffer);
  const routines = Object.entries(code).map(([name, source]) => {
    // A fresh source for each memory lets V8 treat the array as a constant.
    // eslint-disable-next-line no-new-func -- the source is generated here, from no user's text
    const create = new Function('values', `${source} // ${performance.now()}`);
    return [name, create(values) as Routine];
  });
  return Object.fromEntries(routines) as Record<string, Routine>;
}

export const unrolledJavaScript: Backend<Record<string, string>> = {
  name: 'javascript',
  lanes: 1,
  maxDoubles: webAssembly.maxDoubles,
  allocate: webAssembly.allocate,
  compile: (loops) => ({
    reserved: 0,
    code: Object.fromEntries(Object.entries(loops).map(([name, loop]) => [name, sourceOf(loop)])),
  }),
  link: loopsOn,
  attach: loopsOn,
};
