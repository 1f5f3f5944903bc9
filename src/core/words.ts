import type { EquationSpec } from './case/schema.ts';
import { VARIABLE_NAMES } from './equations/catalogue.ts';
import type { MeshSpec } from './mesh/spec.ts';
import { brief, grouped } from './phrases.ts';

/** How the window and the figures word things. */

export const MESH_TITLES: Record<MeshSpec['type'], string> = {
  uniform: 'Uniform',
  random: 'Random',
  geometric: 'Geometric',
  graded: 'Graded',
  tanh: 'Tanh',
  curve: 'Curve',
  formula: 'Formula',
  faces: 'Faces',
};

export const EQUATION_TITLES: Record<EquationSpec['type'], string> = {
  advection: 'Advection',
  burgers: 'Burgers',
  scalar: 'Scalar law',
  euler: 'Euler',
  'shallow-water': 'Shallow water',
};

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const SYMBOLS: Record<string, string> = { rho: 'ρ', momentum: 'ρv', energy: 'E', discharge: 'hv' };

export const symbolOf = (variable: string): string => SYMBOLS[variable] ?? variable;

export const runLabel = ({ id, meshType }: { id: number; meshType: MeshSpec['type'] }): string =>
  `${MESH_TITLES[meshType]} #${id}`;

export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

/** With a true minus sign. */
export const figure = (value: number, digits = 3): string =>
  brief(value, digits).replaceAll('-', '−');

export const scientific = (value: number | undefined, decimals = 2): string =>
  value === 0
    ? '0'
    : (value?.toExponential(decimals).replace('e+', 'e').replaceAll('-', '−') ?? '–');

export function duration(seconds: number): string {
  if (seconds < 0.995) return `${brief(1000 * seconds, 2)} ms`;
  if (seconds < 99.5) return `${brief(seconds, 2)} s`;
  return seconds < 5970 ? `${brief(seconds / 60, 2)} min` : `${brief(seconds / 3600, 2)} h`;
}

export function variableTitle(variable: string): string {
  const [name, symbol] = [VARIABLE_NAMES[variable], symbolOf(variable)];
  return name === symbol ? name : `${name} ${symbol}`;
}
