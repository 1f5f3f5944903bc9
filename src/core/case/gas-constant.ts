import { InputError } from '../base/input-error.ts';
import type { EquationSpec } from '../equations/catalogue.ts';
import { real } from '../formula/evaluate.ts';

/** R, which a temperature at `field` needs. */
export function gasConstantOf(equation: EquationSpec, field: string): number {
  if (equation.type === 'euler' && equation.gasConstant !== undefined)
    return real(equation.gasConstant);
  throw new InputError('a temperature needs the gas constant, equation.gasConstant.', field);
}
