import type { Profile } from '../analysis/quadrature.ts';
import { doubles } from '../arithmetic/doubles.ts';
import { createEquation, EQUATIONS } from '../equations/catalogue.ts';
import type { DataRange, Equation, Laws, State } from '../equations/equation.ts';
import { real } from '../formula/evaluate.ts';
import { countBelow, evenlySpaced, extent } from '../lists.ts';
import type { Domain } from '../mesh/spec.ts';
import { SIDES, type Problem, type StateSpec } from './schema.ts';
import { stateFormulas, type StateFormulas } from './state-formulas.ts';

/** One stretch of the initial data. */
export interface Piece {
  from: number;
  to: number;
  formulas: StateFormulas;
  /** The primitive state, if it is the same throughout. */
  constant: State | undefined;
}

export interface Inflow {
  kind: 'inflow';
  formulas: StateFormulas;
  /** The primitive state at the boundary, at evenly spaced times from the start to the end. */
  history: State[];
  /** The primitive state, if it varies with neither x nor t. */
  constant: State | undefined;
}

export type Boundary = { kind: 'periodic' | 'outflow' | 'wall' } | Inflow;

/** A problem with its formulas read, ready to be evaluated. */
export interface Model {
  problem: Problem;
  equation: Equation;
  /** The equation's laws, in doubles. */
  laws: Laws<number>;
  domain: Domain;
  endTime: number;
  pieces: Piece[];
  /** The initial data, in conserved variables. */
  initial: Profile;
  /** Left, then right. */
  boundaries: Boundary[];
  periodic: boolean;
  /** The largest absolute value of the first variable in the initial and inflow data. */
  magnitude: number;
}

const SAMPLES = 1000;
/** Over all pieces, however many there are. */
const MOST_SAMPLES = 100_000;

function piecesOf({ initial, equation }: Problem, domain: Domain): Piece[] {
  const ends = [
    domain[0],
    ...initial.slice(0, -1).map(({ until }) => real(until ?? NaN)),
    domain[1],
  ];
  return initial.map((spec, k) => {
    const formulas = stateFormulas(
      spec,
      EQUATIONS[equation.type].primitive,
      `problem.initial[${k}]`,
    );
    const constant = formulas.variesWith('x') ? undefined : formulas.at(ends[k]);
    return { from: ends[k], to: ends[k + 1], formulas, constant };
  });
}

function boundariesOf(problem: Problem, domain: Domain, pieces: Piece[]): Boundary[] {
  const { primitive } = EQUATIONS[problem.equation.type];
  const times = evenlySpaced(0, real(problem.endTime), SAMPLES);
  return SIDES.map((side, end): Boundary => {
    const spec = problem.boundary === 'periodic' ? 'periodic' : problem.boundary[side];
    if (spec !== 'inflow' && typeof spec === 'string') return { kind: spec };

    const heldState = (): StateSpec => {
      const state = pieces[end * (pieces.length - 1)].formulas.at(domain[end]);
      return Object.fromEntries(primitive.map((name, k) => [name, state[k]]));
    };
    const formulas = stateFormulas(
      spec === 'inflow' ? heldState() : spec.inflow,
      primitive,
      `problem.boundary.${side}.inflow`,
    );
    const history = Array.from(times, (t) => formulas.at(domain[end], t));
    const varies = formulas.variesWith('x') || formulas.variesWith('t');
    return { kind: 'inflow', formulas, history, constant: varies ? undefined : history[0] };
  });
}

/** Sampling every piece, ends included, also finds most formulas that are not finite somewhere. */
function dataRange(pieces: Piece[], boundaries: Boundary[]): DataRange {
  const samples = Math.max(2, Math.min(SAMPLES, Math.floor(MOST_SAMPLES / pieces.length)));
  const states = [
    ...pieces.flatMap(({ from, to, formulas, constant }) =>
      constant ? [constant] : Array.from(evenlySpaced(from, to, samples), (x) => formulas.at(x)),
    ),
    ...boundaries.flatMap((boundary) => (boundary.kind === 'inflow' ? boundary.history : [])),
  ];
  return extent(states.map(([first]) => first));
}

function initialProfile(pieces: Piece[], laws: Laws<number>): Profile {
  const breaks = pieces.slice(1).map(({ from }) => from);
  const flatStates = pieces.map(({ constant }) => constant && laws.toConserved(constant));
  return {
    breaks,
    at: (x) => {
      const k = countBelow(breaks, x);
      return flatStates[k] ?? laws.toConserved(pieces[k].formulas.at(x));
    },
    isFlatAt: (x) => flatStates[countBelow(breaks, x)] !== undefined,
    fieldAt: (x) => `problem.initial[${countBelow(breaks, x)}]`,
  };
}

export function domainOf({ domain }: Problem): Domain {
  return [real(domain[0]), real(domain[1])];
}

export function createModel(problem: Problem): Model {
  const domain = domainOf(problem);
  const pieces = piecesOf(problem, domain);
  const boundaries = boundariesOf(problem, domain, pieces);
  const data = dataRange(pieces, boundaries);
  const equation = createEquation(problem.equation, data);
  const laws = equation.laws(doubles);
  return {
    problem,
    equation,
    laws,
    domain,
    endTime: real(problem.endTime),
    pieces,
    initial: initialProfile(pieces, laws),
    boundaries,
    periodic: problem.boundary === 'periodic',
    magnitude: Math.max(-data.min, data.max),
  };
}
