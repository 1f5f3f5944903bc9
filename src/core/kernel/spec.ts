import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import { range } from '../base/lists.ts';
import type { Node } from '../codegen/graph.ts';
import type { Pointer } from '../codegen/loop.ts';
import type { Equation, State } from '../equations/common/equation.ts';
import type { Scheme } from '../scheme/options.ts';
import { scratchLayout } from './scratch.ts';

/** Everything that is compiled into a kernel. */
export interface KernelSpec {
  equation: Equation;
  scheme: Scheme;
  /** A uniform mesh needs no table: its one set of coefficients is compiled in. */
  uniform: boolean;
  stride: number;
  /** Adding this and taking it away again rounds far smaller values to zero. */
  flush: number;
  /** Whether the smoothness indicators have floors, as in a steady run. */
  floored?: boolean;
  lanes: number;
  /** Whether several threads share the memory. */
  shared: boolean;
}

const SMALLEST_POSITIVE = 1e-300;

const variablesOf = ({ equation }: KernelSpec): number[] => range(equation.reflection.length);

export function loadState(
  spec: KernelSpec,
  pointer: Pointer,
  offset: number,
  stride = spec.stride,
): State<Node> {
  return variablesOf(spec).map((k) => pointer.load(k * stride + offset));
}

export function storeState(
  pointer: Pointer,
  offset: number,
  stride: number,
  state: State<Node>,
): void {
  state.forEach((value, k) => pointer.store(k * stride + offset, value));
}

export const scratchOf = (spec: KernelSpec): ReturnType<typeof scratchLayout> =>
  scratchLayout(variablesOf(spec).length);

export function isLimited({ scheme, equation }: KernelSpec): boolean {
  return scheme.positivity && equation.positives.length > 0;
}

/** Positive if one of `values` is not. It need not notice NaN, which reaches the new averages. */
export function deficit({ of, sub, min }: Arithmetic<Node>, values: Node[]): Node {
  return values.length > 0 ? sub(SMALLEST_POSITIVE, min(...values)) : of(0);
}

/** Blends a forward Euler step with `earlier` states, and stores it. Positive if that is inadmissible. */
export function finishStage(
  ops: Arithmetic<Node>,
  spec: KernelSpec,
  euler: State<Node>,
  earlier: { state: State<Node>; weight: Node }[],
  output: Pointer,
): Node {
  const { add, sub, mul } = ops;
  const next = euler.map((u, k) => {
    const blended = add(u, ...earlier.map(({ state, weight }) => mul(weight, sub(state[k], u))));
    return spec.equation.vanishing.includes(k)
      ? sub(add(blended, spec.flush), spec.flush)
      : blended;
  });
  const law = spec.equation.law(ops);
  storeState(output, 0, spec.stride, law.clip?.(next) ?? next);
  return ops.ifLess(ops.abs(add(...next)), Infinity, deficit(ops, law.positives(next)), 1);
}
