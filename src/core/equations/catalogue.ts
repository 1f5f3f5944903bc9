import { inField } from '../base/input-error.ts';
import type { EquationSpec, Flux } from '../case/schema.ts';
import { functionOf, real } from '../formula/evaluate.ts';
import { advection } from './advection.ts';
import { burgers } from './burgers.ts';
import type { DataRange, Equation } from './equation.ts';
import { euler } from './euler.ts';
import { scalar } from './scalar.ts';
import { shallowWater } from './shallow-water.ts';

export type Variable = 'u' | 'rho' | 'v' | 'p' | 'h';

/** What a case file and a result need to know of a type of equation. */
export interface EquationEntry {
  /** The variables in which a user gives a state. */
  primitive: Variable[];
  conserved: string[];
  /** The fluxes that apply; the first is the default. */
  fluxes: Flux[];
}

const SCALAR: EquationEntry = {
  primitive: ['u'],
  conserved: ['u'],
  fluxes: ['llf', 'global-lf', 'hll'],
};

export const EQUATIONS: Record<EquationSpec['type'], EquationEntry> = {
  advection: { ...SCALAR, fluxes: [...SCALAR.fluxes, 'upwind'] },
  burgers: SCALAR,
  scalar: SCALAR,
  euler: {
    primitive: ['rho', 'v', 'p'],
    conserved: ['rho', 'momentum', 'energy'],
    fluxes: ['hllc', 'hll', 'llf', 'global-lf'],
  },
  'shallow-water': {
    primitive: ['h', 'v'],
    conserved: ['h', 'discharge'],
    fluxes: ['hll', 'llf', 'global-lf'],
  },
};

/** Every variable of a result: the conserved ones, then the other primitive ones. */
export function variablesOf(type: EquationSpec['type']): string[] {
  return [...new Set([...EQUATIONS[type].conserved, ...EQUATIONS[type].primitive])];
}

export const VARIABLE_NAMES: Record<string, string> = {
  u: 'u',
  rho: 'density',
  momentum: 'momentum',
  energy: 'energy',
  v: 'velocity',
  p: 'pressure',
  h: 'depth',
  discharge: 'discharge',
};

export function createEquation(spec: EquationSpec, data: DataRange): Equation {
  switch (spec.type) {
    case 'advection':
      return advection(functionOf('x', spec.velocity));
    case 'burgers':
      return burgers();
    case 'scalar':
      return inField('problem.equation.flux', () => scalar(spec.flux, data));
    case 'euler':
      return euler(real(spec.gamma));
    case 'shallow-water':
      return shallowWater(real(spec.gravity), data);
  }
}

export const EQUATION_TITLES: Record<EquationSpec['type'], string> = {
  advection: 'Advection',
  burgers: 'Burgers',
  scalar: 'Scalar law',
  euler: 'Euler',
  'shallow-water': 'Shallow water',
};

const SYMBOLS: Record<string, string> = { rho: 'ρ', momentum: 'ρv', energy: 'E', discharge: 'hv' };

export const symbolOf = (variable: string): string => SYMBOLS[variable] ?? variable;

export function variableTitle(variable: string): string {
  const [name, symbol] = [VARIABLE_NAMES[variable], symbolOf(variable)];
  return name === symbol ? name : `${name} ${symbol}`;
}
