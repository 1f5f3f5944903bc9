import type { Arithmetic } from '../arithmetic/arithmetic.ts';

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
  /** Clears rounding errors from a new cell average. */
  clip?: (state: State<T>) => State<T>;
  /** The HLLC flux, for an equation with a contact wave. */
  hllc?: (left: State<T>, right: State<T>, slowest: T, fastest: T) => State<T>;
}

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
  /** A coefficient of the flux that varies with x, such as the velocity of advection. */
  coefficient?: (x: number) => number;
}

/** The smallest and largest value of the first variable in a problem's initial and inflow data. */
export interface DataRange {
  min: number;
  max: number;
}
