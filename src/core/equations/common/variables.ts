/** A variable as a user meets it. */
export interface Variable {
  /** Such as "density". */
  title: string;
  /** Such as "ρ". By default the variable's name. */
  symbol?: string;
  /** What a given state must keep to. */
  sign?: 'positive' | 'nonnegative';
}

// These belong to several equations. One name means one thing in all of them.

export const DENSITY: Variable = { title: 'density', symbol: 'ρ', sign: 'positive' };
export const MOMENTUM: Variable = { title: 'momentum', symbol: 'ρv' };
export const TEMPERATURE: Variable = { title: 'temperature', sign: 'positive' };
export const VELOCITY: Variable = { title: 'velocity' };
export const MACH_NUMBER: Variable = { title: 'Mach number', symbol: 'M' };

/** What the definitions of all equations in one variable share. */
export const ONE_VARIABLE = {
  variables: { u: { title: 'u' } },
  primitive: ['u' as const],
  conserved: ['u' as const],
  fluxes: ['llf', 'global-lf', 'hll'],
};

export const UNIT_STEP = [{ u: 1 }, { u: 0 }];
