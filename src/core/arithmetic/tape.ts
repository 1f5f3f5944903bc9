import { arithmeticOf, type Arithmetic } from './arithmetic.ts';

/**
 * A formula that is written against `Arithmetic` spends most of its time on lists and closures.
 * Run once on slots, it leaves a tape of its operations, and playing that gives the bits of `doubles`.
 */

export interface Slot {
  index: number;
}

const [ADD, SUB, MUL, DIV, NEG] = [0, 1, 2, 3, 4];

function unsupported(): never {
  throw new Error('A tape holds sums, differences, products and quotients alone.');
}

/** Records `formula`. The function that it returns plays it on any `inputs` numbers. */
export function taped(
  inputs: number,
  formula: (ops: Arithmetic<Slot>, inputs: Slot[]) => Slot[],
): (inputs: ArrayLike<number>) => number[] {
  const initial: number[] = [];
  const constant = (value: number): Slot => ({ index: initial.push(value) - 1 });
  /** Four numbers to a step: the operation, its two operands, and its result. */
  const steps: number[] = [];
  const recording =
    (operation: number) =>
    (x: Slot, y = x): Slot => {
      const result = constant(NaN);
      steps.push(operation, x.index, y.index, result.index);
      return result;
    };
  const ops = arithmeticOf<Slot>({
    constant,
    add: recording(ADD),
    sub: recording(SUB),
    mul: recording(MUL),
    div: recording(DIV),
    neg: recording(NEG),
    abs: unsupported,
    sqrt: unsupported,
    min: unsupported,
    max: unsupported,
    pow: unsupported,
    call: unsupported,
    ifLess: unsupported,
  });
  const outputs = formula(
    ops,
    Array.from({ length: inputs }, () => constant(NaN)),
  );

  const [tape, values] = [Int32Array.from(steps), Float64Array.from(initial)];
  return (given) => {
    for (let k = 0; k < inputs; k++) values[k] = given[k];
    play(tape, values);
    return outputs.map(({ index }) => values[index]);
  };
}

function play(tape: Int32Array, values: Float64Array): void {
  for (let k = 0; k < tape.length; k += 4) {
    const [operation, x, y] = [tape[k], values[tape[k + 1]], values[tape[k + 2]]];
    let result = -x;
    if (operation === ADD) result = x + y;
    else if (operation === MUL) result = x * y;
    else if (operation === DIV) result = x / y;
    else if (operation === SUB) result = x - y;
    values[tape[k + 3]] = result;
  }
}
