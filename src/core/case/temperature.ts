import { InputError } from '../base/input-error.ts';
import { brief } from '../base/phrases.ts';
import type { EquationSpec } from '../equations/catalogue.ts';
import { functionOf } from '../formula/evaluate.ts';
import { longList } from '../validation/fields.ts';
import { validateAt } from '../validation/validate.ts';
import { gasConstantOf } from './gas-constant.ts';
import type { PieceSpec, StateSpec, TableSpec } from './schema.ts';

/** A state of a gas may give its temperature T in place of its density, which is then p/(R·T). */

export function stateByDensity<Spec extends StateSpec>(
  equation: EquationSpec,
  spec: Spec,
  field: string,
): Spec {
  const { T, ...rest } = spec;
  if (equation.type !== 'euler' || T === undefined) return spec;
  const R = gasConstantOf(equation, `${field}.T`);
  if (spec.p === undefined)
    throw new InputError('is missing; a temperature needs it.', `${field}.p`);
  return { ...rest, rho: `(${spec.p})/(${R}*(${T}))` } as Spec;
}

/** A table of points, whose pressure is a column too or a formula beside it. Its densities are joined by straight lines. */
export function tableByDensity(
  equation: EquationSpec,
  piece: PieceSpec,
  table: TableSpec,
  field: string,
): TableSpec {
  const { T, ...rest } = table;
  if (equation.type !== 'euler' || T === undefined) return table;
  const place = `${field}.table.T`;
  const R = gasConstantOf(equation, place);
  if (table.rho) throw new InputError('give either T or rho, not both.', place);
  const pressures = piece.p === undefined ? table.p : table.x?.map(functionOf('x', piece.p));
  const temperatures = validateAt(place, longList(), T);
  if (pressures?.length !== temperatures.length)
    throw new InputError('needs a pressure for each of its values.', place);
  const rho = temperatures.map((temperature, j) => {
    if (temperature > 0) return pressures[j] / (R * temperature);
    throw new InputError(`the temperature must be positive, but is ${brief(temperature)}.`, place);
  });
  return { ...rest, rho };
}
