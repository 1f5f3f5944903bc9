import { InputError } from '../../base/input-error.ts';
import { latexOf, latexOfName } from '../../formula/latex.ts';
import { parseFormula } from '../../formula/parse.ts';
import { definedNames, type SystemSpec } from './spec.ts';

export const GENERAL_FORM = '\\mathbf{u}_t + \\mathbf{f}(\\mathbf{u}, x)_x = 0';

/** A system that is still being typed shows the general form. */
export function typesetSystem(spec: SystemSpec, parameters: string[] = []): string {
  const names = ['x', ...spec.variables, ...definedNames(spec), ...parameters];
  const shown = (formula: string | number = ''): string => latexOf(parseFormula(formula, names));
  try {
    const lines = [
      ...spec.variables.map(
        (name) =>
          `\\partial_t ${latexOfName(name)} + \\partial_x \\left(${shown(spec.flux[name])}\\right) &= 0`,
      ),
      ...definedNames(spec).map((name) => `${latexOfName(name)} &= ${shown(spec.define?.[name])}`),
    ];
    return `\\begin{aligned} ${lines.join(' \\\\ ')} \\end{aligned}`;
  } catch (error) {
    if (error instanceof InputError) return GENERAL_FORM;
    throw error;
  }
}
