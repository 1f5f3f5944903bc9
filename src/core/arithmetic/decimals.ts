import { Decimal } from 'decimal.js';
import { arithmeticOf, type Arithmetic } from './arithmetic.ts';

export interface DecimalArithmetic extends Arithmetic<Decimal> {
  /** Reads a number that a double cannot hold, such as `1e-100000`. */
  parse: (text: string) => Decimal;
}

/** Decimal arithmetic with `digits` significant digits. */
export function decimals(digits: number): DecimalArithmetic {
  const Precise = Decimal.clone({ precision: digits });
  return {
    parse: (text) => new Precise(text),
    ...arithmeticOf<Decimal>({
      constant: (value) => new Precise(value),
      add: (x, y) => Precise.add(x, y),
      sub: (x, y) => Precise.sub(x, y),
      mul: (x, y) => Precise.mul(x, y),
      div: (x, y) => Precise.div(x, y),
      neg: (x) => x.neg(),
      abs: (x) => x.abs(),
      sqrt: (x) => Precise.sqrt(x),
      min: (x, y) => Precise.min(x, y),
      max: (x, y) => Precise.max(x, y),
      pow: (x, y) => Precise.pow(x, y),
      call: (name, x) => Precise[name === 'log' ? 'ln' : name](x),
      ifLess: (x, y, then, otherwise) => (x.lt(y) ? then : otherwise),
    }),
  };
}
