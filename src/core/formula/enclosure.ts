import { arithmeticOf, type Arithmetic } from '../arithmetic/arithmetic.ts';
import { INTERVAL_PRIMITIVES, isLess, type Interval } from '../arithmetic/intervals.ts';
import { bind, type Evaluator } from './evaluate.ts';
import type { Term } from './parse.ts';

/** The values that a formula, or a part of it, takes on a panel. */
export interface Enclosure extends Interval {
  /** Whether something may happen on the panel that a few samples would miss. */
  isRough: boolean;
}

/** A subterm is plain on a panel where it varies by at most this share of its whole range. */
const PLAIN_SHARE = 0.25;

const straddles = (x: Interval, y: Interval): boolean => x.min < y.max && y.min < x.max;

/**
 * Evaluates formulas on panels. They are rough where a choice is undecided (a comparison, floor,
 * abs, min or max), or where a nonlinear subterm varies much against the range that it has shown at
 * the points so far. So a low, narrow peak stands out beside a tall, wide one. Roughness does not
 * pass through a branch that is not taken, nor through a factor of zero.
 */
export class Encloser {
  /** How many operations have been evaluated. */
  work = 0;

  private readonly evaluators: Evaluator<Enclosure>[];
  /** By subterm, in the order of evaluation. */
  private readonly seen: Interval[] = [];
  private subterm = 0;
  private isAtPoint = false;

  constructor(terms: Term[]) {
    const ops = this.arithmetic();
    this.evaluators = terms.map((term) => bind(ops, term));
  }

  /** One enclosure for each formula. */
  over(variables: Interval[]): Enclosure[] {
    const inputs = variables.map(({ min, max }) => ({ min, max, isRough: false }));
    this.isAtPoint = variables.every(({ min, max }) => min === max);
    this.subterm = 0;
    return this.evaluators.map((evaluate) => evaluate(inputs));
  }

  private result({ min, max }: Interval, isRough: boolean): Enclosure {
    this.work++;
    return { min, max, isRough: isRough && min < max };
  }

  private nonlinear(value: Interval, isRough: boolean): Enclosure {
    const seen = (this.seen[this.subterm++] ??= { min: Infinity, max: -Infinity });
    if (this.isAtPoint && Number.isFinite(value.min)) {
      seen.min = Math.min(seen.min, value.min);
      seen.max = Math.max(seen.max, value.min);
    }
    const isPlain = value.max - value.min <= PLAIN_SHARE * (seen.max - seen.min);
    return this.result(value, isRough || !isPlain);
  }

  private arithmetic(): Arithmetic<Enclosure> {
    const plain = INTERVAL_PRIMITIVES;
    type Binary = (x: Enclosure, y: Enclosure) => Enclosure;
    const linear =
      (name: 'add' | 'sub'): Binary =>
      (x, y) =>
        this.result(plain[name](x, y), x.isRough || y.isRough);
    const nonlinear =
      (name: 'mul' | 'div' | 'pow'): Binary =>
      (x, y) =>
        this.nonlinear(plain[name](x, y), x.isRough || y.isRough);
    const extreme =
      (name: 'min' | 'max'): Binary =>
      (x, y) => {
        const chosen = x.max <= y.min === (name === 'min') ? x : y;
        return this.nonlinear(plain[name](x, y), straddles(x, y) || chosen.isRough);
      };

    return arithmeticOf<Enclosure>({
      constant: (value) => ({ min: value, max: value, isRough: false }),
      add: linear('add'),
      sub: linear('sub'),
      mul: nonlinear('mul'),
      div: nonlinear('div'),
      pow: nonlinear('pow'),
      min: extreme('min'),
      max: extreme('max'),
      neg: (x) => this.result(plain.neg(x), x.isRough),
      abs: (x) => this.result(plain.abs(x), x.isRough || (x.min < 0 && x.max > 0)),
      sqrt: (x) => this.nonlinear(plain.sqrt(x), x.isRough),
      call: (name, x) => this.nonlinear(plain.call(name, x), x.isRough || name === 'floor'),
      ifLess: (x, y, then, otherwise) => {
        const holds = isLess(x, y);
        const isRough = holds === undefined || (holds ? then : otherwise).isRough;
        return this.nonlinear(plain.ifLess(x, y, then, otherwise), isRough);
      },
    });
  }
}
