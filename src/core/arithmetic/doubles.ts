import type { Arithmetic } from './arithmetic.ts';

export const doubles: Arithmetic<number> = {
  of: (x) => x,
  add: (...terms) => terms.reduce((x, y) => x + y),
  sub: (x, y) => x - y,
  mul: (...factors) => factors.reduce((x, y) => x * y),
  div: (x, y) => x / y,
  neg: (x) => -x,
  abs: Math.abs,
  sqrt: Math.sqrt,
  min: Math.min,
  max: Math.max,
  pow: Math.pow,
  call: (name, x) => Math[name](x),
  ifLess: (x, y, then, otherwise) => (x < y ? then : otherwise),
};
