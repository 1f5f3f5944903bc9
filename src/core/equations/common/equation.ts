import type { Arithmetic } from '../../arithmetic/arithmetic.ts';
import type { Formula } from '../../formula/evaluate.ts';
import type { Term } from '../../formula/parse.ts';
import type { ShapeSpec } from './shape-spec.ts';

/** The values of all variables at one place. */
export type State<T = number> = T[];

/** The eigenvalues of the flux Jacobian at one state, and the change to its eigenvectors and back. */
export interface Characteristics<T> {
  speeds: T[];
  toCharacteristic: (change: State<T>) => T[];
  fromCharacteristic: (waves: T[]) => State<T>;
}

/**
 * The formulas of a conservation law u_t + f(u)_x = 0. States are conserved ones unless named
 * otherwise. `coefficient` is the value of `Equation.coefficient` at the face.
 */
export interface ConservationLaw<T> {
  toConserved: (primitive: State<T>) => State<T>;
  toPrimitive: (state: State<T>) => State<T>;
  flux: (state: State<T>, coefficient: T) => State<T>;
  /** Estimates of the slowest and the fastest wave between two states. */
  waveSpeeds: (left: State<T>, right: State<T>, coefficient: T) => [T, T];
  characteristics: (state: State<T>, coefficient: T) => Characteristics<T>;
  /** The values of `Equation.positives`; a state is admissible while all are above zero. */
  positives: (state: State<T>) => T[];
  /**
   * What the positivity limiter keeps from vanishing in a cell with this average. Each function is
   * positive at the average, and concave wherever the earlier ones are positive.
   */
  constraints: (average: State<T>) => ((state: State<T>) => T)[];
  /**
   * The size against which a change in each variable counts as large, given their largest absolute
   * values nearby. Without it, an adaptive mesh takes each variable's range over the whole domain.
   */
  magnitudes?: (largest: State<T>) => State<T>;
  /** The part of the momentum's flux that a fluid at rest has too. A bed or an area needs it. */
  pressure?: (state: State<T>) => T;
  /** The rate κ at which friction with this Manning's n takes away the momentum. */
  friction?: (state: State<T>, manning: number) => T;
  /** Clears rounding errors from a new cell average. */
  clip?: (state: State<T>) => State<T>;
  /** A typed system: the transpose of f′. */
  jacobian?: (state: State<T>, coefficient: T) => T[][];
  /** A typed system: the values of its defined names at x. */
  defined?: (state: State<T>, x: T) => T[];
  /** The speed of a state's fastest wave, where the limiter must keep that from running away at a face. */
  tamedSpeed?: (state: State<T>) => T;
  /** The HLLC flux, for an equation with a contact wave. */
  hllc?: (left: State<T>, right: State<T>, slowest: T, fastest: T) => State<T>;
}

/** The solution of a Riemann problem, which depends on ξ = x/t alone. */
export interface RiemannSolution {
  /** The primitive state. */
  at: (xi: number) => State;
  /** The speeds of the fan's two edges. */
  slowest: number;
  fastest: number;
}

/** Solves the Riemann problem between two different primitive states exactly. */
export type RiemannSolver = (left: State, right: State) => RiemannSolution;

/** The right side S(x, t, u) that a problem adds to its equation. */
export interface Source {
  rates: <T>(ops: Arithmetic<T>, x: T, t: T, state: State<T>) => State<T>;
  /** For each variable, whether anything is added to it. */
  acts: boolean[];
  /** Whether it depends on the state. */
  isReactive: boolean;
  /** Those parts of its formulas that are known beforehand, as terms in x and t. */
  forcings: Term[];
}

/** A part of the flux that is in proportion to the state's slopes. */
export interface Diffusion {
  /** Equal for equal formulas. */
  key: string;
  /** What is added to the flux. */
  flux: <T>(ops: Arithmetic<T>, state: State<T>, slopes: State<T>, x: T) => State<T>;
  /** The largest ν with which anything spreads in this state. */
  diffusivity: <T>(ops: Arithmetic<T>, state: State<T>, x: T) => T;
  /** ν as it was typed, before it is cut off at 0. */
  typed?: (u: number, x: number) => number;
}

/** An equation with the values of its fields filled in. */
export interface Equation {
  /** Equations with the same key have the same laws, and share compiled kernels. */
  key: string;
  law: <T>(ops: Arithmetic<T>) => ConservationLaw<T>;
  /** The names of the quantities that must stay positive. */
  positives: string[];
  /** The sign that each variable takes in a wall's mirror. Those that keep theirs cannot cross it. */
  reflection: (1 | -1)[];
  /** The variables that may decay to zero, and so must be kept out of the slow denormal range. */
  vanishing: number[];
  /** Whether the fastest wave between two states is always that of one of them on its own. */
  hasOwnSpeeds?: boolean;
  /** A coefficient of the flux that may vary with x, and the field of the case that gives it. */
  coefficient?: { field: string; formula: Formula };
  source?: Source;
  diffusion?: Diffusion;
  /** A scalar flux that holds x, as a term in x, t and u. */
  varyingFlux?: Term;
  /** Shallow water: g, and the depth up to which a cell is dry. */
  water?: { gravity: number; dryDepth: number };
  /** Shallow water: the bed's height. `Model.bed` is that as a function. */
  bed?: ShapeSpec;
  /** Shallow water: Manning's n, where it is not zero. */
  manning?: number;
  /** A duct's cross-section. `Model.area` is that as a function, and covers a symmetry too. */
  area?: ShapeSpec;
  /** That of a round duct, in place of its area. */
  radius?: ShapeSpec;
  /** The area is this power of the radius x: 1 in cylindrical symmetry, and 2 in spherical. */
  radialPower?: number;
  /** Whether the flux is the coefficient times u, so that the solution is only carried along. */
  isLinear?: boolean;
  /** The speed at which the first primitive variable is carried where the others are uniform. */
  contactSpeed?: (primitive: State) => number;
  /** The interval that the solution of a scalar law keeps to. Either end may be infinite. */
  bounds?: DataRange;
  /** The end whose wall gathers in one cell all that reaches it, and the bounds of the other cells. */
  pileUp?: { end: number; elsewhere: DataRange };
  /** What the wall at an end makes of a scalar state beside it, or NaN where it only mirrors that. */
  wallState?: (u: number, end: number) => number;
  /** Whether it is a typed system, whose waves are not known one by one. */
  isTyped?: boolean;
  /** Absent where the exact solution is not known. */
  riemann?: RiemannSolver;
}

/** The smallest and largest value of the first variable in a problem's initial and inflow data. */
export interface DataRange {
  min: number;
  max: number;
}

export const UNBOUNDED: DataRange = { min: -Infinity, max: Infinity };
