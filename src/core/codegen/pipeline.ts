import { createGraph, type Graph, type Node } from './graph.ts';
import type { Loop } from './loop.ts';
import { latencyOf, nodesOf, outputsOf } from './schedule.ts';

/**
 * Software pipelining. A cell's formulas are one long chain with divisions in it, along which the
 * processor mostly waits. So each turn of a loop does the late part for its own cells, and fills the
 * waits with the early part for the next ones.
 */

/** The early part ends at this share of the longest chain. */
const CUT = 0.65;
/** Values that pass from turn to turn go through the stack, and more than this cost what is gained. */
const MAX_CARRIED = 48;
/** With more operations than this to a cycle of that chain, the processor is busy as it is. */
const BUSY_RATE = 3;
const SLOW_CYCLES = 10;

function earlyPart(nodes: Node[], usersOf: (node: Node) => Node[]): Set<Node> {
  const starts = new Map<Node, number>();
  const endOf = (node: Node): number => (starts.get(node) ?? 0) + latencyOf(node);
  for (const node of nodes) starts.set(node, Math.max(0, ...node.args.map(endOf)));
  const chain = Math.max(...starts.values());
  const operations = nodes.filter(({ args }) => args.length > 0);
  if (operations.length > BUSY_RATE * chain) return new Set();
  const early = new Set(operations.filter((node) => (starts.get(node) ?? 0) < CUT * chain));

  // A quick operation stays late if its arguments are at hand there anyway.
  const isAtHand = (arg: Node): boolean =>
    arg.args.length === 0 || usersOf(arg).some((user) => !early.has(user));
  for (const node of nodes.toReversed()) {
    const isCheap = latencyOf(node) < SLOW_CYCLES && node.args.every(isAtHand);
    if (isCheap && !usersOf(node).some((user) => early.has(user))) early.delete(node);
  }
  return early;
}

/** Copies nodes into `graph`, reading the cells that lie `turns` ahead. `known` are not copied. */
function copier(
  graph: Graph,
  { args }: Loop,
  turns: number,
  known = new Map<Node, Node>(),
): (node: Node) => Node {
  function fresh(node: Node): Node {
    if (node.op === 'constant') return graph.ops.of(node.value);
    if (node.op === 'parameter' || node.op === 'carried')
      return graph.leaf({ op: node.op, index: node.index });
    if (node.op !== 'load') return graph.apply(node.op, ...node.args.map(copy));
    const { pointer, offset } = node.address;
    const arg = args[pointer];
    const ahead = arg.kind === 'pointer' ? turns * arg.step : 0;
    return graph.leaf({ op: 'load', address: { pointer, offset: offset + ahead } });
  }
  function copy(node: Node): Node {
    const copied = known.get(node) ?? fresh(node);
    known.set(node, copied);
    return copied;
  }
  return copy;
}

/** A loop that hands values on from each turn to the next, and what gives them to the first turn. */
export interface Pipeline {
  opening: Loop;
  loop: Loop;
}

export function pipelineOf(loop: Loop): Pipeline {
  const plain = { opening: { args: loop.args, stores: [] }, loop };
  if (!loop.mayReadAhead) return plain;
  const nodes = nodesOf(loop);
  const users = new Map(nodes.map((node): [Node, Node[]] => [node, []]));
  const usersOf = (node: Node): Node[] => users.get(node) ?? [];
  for (const node of nodes) for (const arg of node.args) usersOf(arg).push(node);

  const [early, outputs] = [earlyPart(nodes, usersOf), outputsOf(loop)];
  const carried = [...early].filter(
    (node) => outputs.includes(node) || usersOf(node).some((user) => !early.has(user)),
  );
  if (carried.length === 0 || carried.length > MAX_CARRIED) return plain;

  const graph = createGraph();
  const handed = carried.map(
    (node, index) => [node, graph.leaf({ op: 'carried', index })] as const,
  );
  const [next, late] = [copier(graph, loop, 1), copier(graph, loop, 0, new Map(handed))];
  const first = copier(graph, loop, 0);
  // Nodes are scheduled in the order of their making.
  for (const node of early) next(node);
  for (const node of nodes) if (!early.has(node)) late(node);
  return {
    opening: { ...plain.opening, carried: carried.map(first) },
    loop: {
      args: loop.args,
      stores: loop.stores.map(({ address, value }) => ({ address, value: late(value) })),
      maximum: loop.maximum && late(loop.maximum),
      carried: carried.map(next),
    },
  };
}
