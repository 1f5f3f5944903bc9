import { doubles } from '../arithmetic/doubles.ts';
import { evenlySpaced } from '../base/lists.ts';
import type { Problem } from '../case/schema.ts';
import { sourceNames } from '../case/source.ts';
import { definitionOf } from '../equations/catalogue.ts';
import {
  UNBOUNDED,
  type DataRange,
  type Equation,
  type Source,
} from '../equations/common/equation.ts';
import { bind } from '../formula/evaluate.ts';
import { mentions, parseFormula, type Term } from '../formula/parse.ts';
import type { Domain } from '../mesh/spec.ts';

/** The largest parts of a formula that hold x or t, but nothing of the state. */
function forcingsIn(term: Term, variables: string[]): Term[] {
  if (!mentions(term, ...variables)) return mentions(term, 'x', 't') ? [term] : [];
  return term.kind === 'operation' ? term.args.flatMap((arg) => forcingsIn(arg, variables)) : [];
}

function sourceOf(problem: Problem, equation: Equation): Source {
  const { conserved, primitive, defined = [] } = definitionOf(problem.equation);
  const names = sourceNames(problem);
  const variables = names.slice(2);
  const order = [...conserved, ...primitive, ...defined];
  const terms = conserved.map((name) => parseFormula(problem.source?.[name] ?? 0, names));
  return {
    acts: terms.map((term) => term.kind !== 'number' || term.value !== 0),
    isReactive: terms.some((term) => mentions(term, ...variables)),
    forcings: terms
      .concat(equation.varyingFlux ?? [])
      .flatMap((term) => forcingsIn(term, variables)),
    rates: (ops, x, t, state) => {
      const law = equation.law(ops);
      const known = [...state, ...law.toPrimitive(state), ...(law.defined?.(state, x) ?? [])];
      const values = variables.map((name) => known[order.indexOf(name)]);
      return terms.map((term) => bind(ops, term)([x, t, ...values]));
    },
  };
}

const SAMPLES = 1000;

/**
 * A flux f(u, x) keeps u between the constant solutions around the data: the values at which f is the
 * same everywhere, such as an empty road and a jammed one. Between walls, f must vanish there.
 */
function boundsOfVaryingFlux(equation: Equation, { domain, data, walls }: Setting): DataRange {
  const { flux } = equation.law(doubles);
  const places = Array.from(evenlySpaced(...domain, SAMPLES));
  const isSteady = (u: number): boolean => {
    const level = walls.length > 0 ? 0 : flux([u], domain[0])[0];
    return places.every((x) => flux([u], x)[0] === level);
  };
  return {
    min: [data.min, 1, 0, -1].find((u) => u <= data.min && isSteady(u)) ?? -Infinity,
    max: [data.max, -1, 0, 1].find((u) => u >= data.max && isSteady(u)) ?? Infinity,
  };
}

interface Setting {
  domain: Domain;
  data: DataRange;
  walls: number[];
}

/**
 * The equation with the problem's source, which voids the bounds of a scalar law. A scalar flux that
 * varies with x gets an empty source, since it too may set a state without waves in motion.
 */
export function withSource(problem: Problem, equation: Equation, setting: Setting): Equation {
  const source = sourceOf(problem, equation);
  const key = JSON.stringify([equation.key, problem.source]);
  if (source.acts.includes(true))
    return { ...equation, key, source, bounds: equation.bounds && UNBOUNDED, pileUp: undefined };
  if (!equation.varyingFlux) return equation;
  return { ...equation, source, bounds: boundsOfVaryingFlux(equation, setting) };
}
