import type { State } from '../../equations/common/equation.ts';
import type { OpenBoundaryName } from '../../equations/catalogue.ts';

/**
 * A steady flow without friction keeps its rate, and between shocks its head: the total pressure of
 * a gas, or Bernoulli's head of water. A head above the critical one allows two states, a subcritical
 * and a supercritical one. `shape` is the local area or bed. States are primitive, and flow along +x.
 */
export interface FlowLaw {
  /** The least head with which the flow can pass. */
  criticalHead: (shape: number) => number;
  stateAt: (head: number, shape: number, isSupercritical: boolean) => State;
  headBehindShock: (head: number, shape: number) => number;
  /** The head of the subcritical state with this pressure or level, or −∞ if there is none. */
  headAt: (given: number, shape: number) => number;
}

/** The last values at an end. An inflow's are its primitive state. */
export interface End {
  name: OpenBoundaryName | 'inflow' | 'outflow';
  values: number[];
  shape: number;
}

/** How a flow is fed. With a `head` it enters supercritically. */
export type Supply =
  | { law: FlowLaw; head?: number }
  /** The rate is the one at which the head on offer is just enough. */
  | { lawFor: (rate: number) => FlowLaw; maxRate: number; offer: (law: FlowLaw) => number };

/** What tells a nozzle from a channel. */
export interface Conduit {
  /** The Mach or the Froude number, with the sign of the velocity. */
  criticality: (state: State) => number;
  /** Undefined unless these ends drive one definite flow from `inlet` to `outlet`. */
  supply: (inlet: End, outlet: End, direction: number) => Supply | undefined;
}
