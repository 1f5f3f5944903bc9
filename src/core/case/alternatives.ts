import { InputError } from '../base/input-error.ts';

/** The primitive variables that a state's keys stand for. Refuses a variable that is given twice. */
export function variablesGiven(
  keys: string[],
  alternatives: Record<string, string> = {},
  field: string,
  hasTable: boolean,
): string[] {
  return keys.map((key) => {
    if (!Object.hasOwn(alternatives, key)) return key;
    const variable = alternatives[key];
    if (keys.includes(variable))
      throw new InputError(`give either ${key} or ${variable}, not both.`, `${field}.${key}`);
    if (hasTable)
      throw new InputError(`beside a table, give ${variable} instead.`, `${field}.${key}`);
    return variable;
  });
}
