import type { Node, Operator } from './graph.ts';
import type { Loop } from './loop.ts';

/**
 * Back ends emit operations in the order given, and a processor looks only so far ahead. So formulas keep
 * their own order, which needs few registers, except that a later operation moves up where the next
 * would wait long for its arguments. All figures are in cycles, and need only be roughly right.
 */
const LATENCIES: Partial<Record<Operator, number>> = {
  mul: 3,
  madd: 4,
  nmadd: 4,
  div: 13,
  sqrt: 20,
};
const USUAL_LATENCY = 2;
const ISSUE_TIME = 0.25;
const TOLERATED_WAIT = 12;
const LOOK_AHEAD = 256;

export function latencyOf({ op, args }: Node): number {
  return args.length === 0 ? 0 : (LATENCIES[op as Operator] ?? USUAL_LATENCY);
}

export function outputsOf({ stores, maximum, carried = [] }: Loop): Node[] {
  return [...stores.map(({ value }) => value), ...(maximum ? [maximum] : []), ...carried];
}

/** The nodes that a loop needs, leaves included, in the order in which they were traced. */
export function nodesOf(loop: Loop): Node[] {
  const needed = new Set(outputsOf(loop));
  for (const node of needed) for (const arg of node.args) needed.add(arg);
  return [...needed].sort((a, b) => a.id - b.id);
}

/** The nodes of a loop that take an operation, each after its arguments. */
export function schedule(loop: Loop): Node[] {
  const waiting = nodesOf(loop).filter(({ args }) => args.length > 0);
  const finishedAt: number[] = [];
  const readyAt = ({ args }: Node): number =>
    args.reduce(
      (latest, arg) =>
        arg.args.length > 0 ? Math.max(latest, finishedAt[arg.id] ?? Infinity) : latest,
      0,
    );

  const order: Node[] = [];
  for (let now = 0; waiting.length > 0; now += ISSUE_TIME) {
    let best = 0;
    for (
      let k = 1;
      k < Math.min(waiting.length, LOOK_AHEAD) && readyAt(waiting[best]) > now + TOLERATED_WAIT;
      k++
    ) {
      if (readyAt(waiting[k]) < readyAt(waiting[best])) best = k;
    }
    const [node] = waiting.splice(best, 1);
    now = Math.max(now, readyAt(node) - TOLERATED_WAIT);
    finishedAt[node.id] = Math.max(now, readyAt(node)) + latencyOf(node);
    order.push(node);
  }
  return order;
}
