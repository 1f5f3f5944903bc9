import type { z } from 'zod';
import { advection } from './advection.ts';
import { burgers } from './burgers.ts';
import type { EquationDefinition, Variable } from './common/definition.ts';
import type { DataRange, Equation } from './common/equation.ts';
import { euler } from './euler/definition.ts';
import { isothermal } from './isothermal/definition.ts';
import { scalar } from './scalar.ts';
import { shallowWater } from './shallow-water/definition.ts';

/** Every type of equation. A new one needs its definition, and its name in this list. */
export const DEFINITIONS = [advection, burgers, scalar, euler, shallowWater, isothermal] as const;

type Definition = (typeof DEFINITIONS)[number];

export type EquationSpec = z.output<Definition['schema']>;
export type EquationType = EquationSpec['type'];
export type PrimitiveName = Definition['primitive'][number];
export type VariableName = PrimitiveName | Definition['conserved'][number];

type Entry = EquationDefinition<Definition['schema'], string, PrimitiveName>;

export const EQUATIONS = Object.fromEntries(
  DEFINITIONS.map((definition) => [definition.schema.shape.type.value, definition]),
) as Record<EquationType, Definition> as Record<EquationType, Entry>;

export const EQUATION_TITLES = Object.fromEntries(
  Object.entries(EQUATIONS).map(([type, { title }]) => [type, title]),
) as Record<EquationType, string>;

export function createEquation(
  spec: EquationSpec,
  data: DataRange,
  walls: number[] = [],
): Equation {
  return EQUATIONS[spec.type].create(spec, data, walls);
}

/** Every variable of a result: the conserved ones, then the other primitive ones. */
export function variablesOf(type: EquationType): string[] {
  return [...new Set([...EQUATIONS[type].conserved, ...EQUATIONS[type].primitive])];
}

/** The variables of all equations, by name. */
export const VARIABLES: Record<string, Variable> = Object.fromEntries(
  Object.values(EQUATIONS).flatMap(({ variables }) => Object.entries(variables)),
);

/** The name under which a mesh's widths are plotted like a variable. */
export const CELL_WIDTH = 'cell-width';

const PLOTTED: Record<string, Variable> = Object.assign(
  { [CELL_WIDTH]: { title: 'cell width', symbol: 'Δx' } },
  ...Object.values(EQUATIONS).map(({ derived }) => derived),
  VARIABLES,
);

export const symbolOf = (variable: string): string => PLOTTED[variable]?.symbol ?? variable;

export function variableTitle(variable: string): string {
  const [title, symbol] = [PLOTTED[variable]?.title ?? variable, symbolOf(variable)];
  return title === symbol ? title : `${title} ${symbol}`;
}
