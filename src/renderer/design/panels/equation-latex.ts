import type { EquationSpec } from '../../../core/case/schema.ts';

const system = (...lines: string[]): string =>
  `\\begin{aligned} ${lines.map((line) => `${line} &= 0`).join(' \\\\ ')} \\end{aligned}`;

export const EQUATION_LATEX: Record<EquationSpec['type'], string> = {
  advection: 'u_t + \\bigl(a(x)\\,u\\bigr)_x = 0',
  burgers: 'u_t + \\bigl(\\tfrac12 u^2\\bigr)_x = 0',
  scalar: 'u_t + f(u)_x = 0',
  euler: system(
    '\\rho_t + (\\rho v)_x',
    '(\\rho v)_t + (\\rho v^2 + p)_x',
    'E_t + \\bigl(v\\,(E + p)\\bigr)_x',
  ),
  'shallow-water': system('h_t + (hv)_x', '(hv)_t + \\bigl(hv^2 + \\tfrac12 g h^2\\bigr)_x'),
};
