import { InputError } from '../base/input-error.ts';
import { quoted } from '../base/phrases.ts';
import { variablesOf } from '../equations/catalogue.ts';
import { SystemFormulas } from '../equations/system/formulas.ts';
import { SIDES, type Problem } from './schema.ts';

/** Checks a typed system: on its own, against the parameters, and against the walls. */
export function checkSystem({ equation, parameters = {}, boundary }: Problem): void {
  if (equation.type !== 'system') return;
  const twice = variablesOf(equation).find((name) => Object.hasOwn(parameters, name));
  if (twice) {
    const reason = `the system has a variable ${quoted(twice)} too; choose another name.`;
    throw new InputError(reason, `problem.parameters.${twice}`);
  }
  new SystemFormulas(equation);
  if (equation.wallSigns || boundary === 'periodic') return;
  if (!SIDES.some((side) => boundary[side] === 'wall')) return;
  throw new InputError(
    'is missing; a wall needs a sign for each variable: -1 if its mirror image is reversed, as a momentum is, and otherwise 1.',
    'problem.equation.wallSigns',
  );
}
