import { z } from 'zod';
import { InputError } from '../base/input-error.ts';
import { LIMITS } from '../base/limits.ts';
import { areFinite } from '../base/lists.ts';
import { brief, grouped, suggestion } from '../base/phrases.ts';
import { real } from '../formula/evaluate.ts';
import { parseFormula } from '../formula/parse.ts';

/** The building blocks of the schemas, each with the sentence that a user gets when it fails. */

/** An object that refuses unknown keys, and suggests the nearest known one. */
export function fields<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `unknown key; ${suggestion(issue.keys[0], Object.keys(shape))}`
        : undefined,
  });
}

type FormulaSchema = z.ZodUnion<readonly [z.ZodNumber, z.ZodString]>;

function checkedFormula(check: (formula: string | number) => void): FormulaSchema {
  return z.union([z.number(), z.string()]).superRefine((formula, context) => {
    try {
      check(formula);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.addIssue({ code: 'custom', message: error.reason, continue: false });
    }
  });
}

export function formulaIn(...variables: string[]): FormulaSchema {
  return checkedFormula((formula) => parseFormula(formula, variables));
}

/** A number or a formula without variables, whose value `accepts` must take. */
export function realNumber(
  requirement = '',
  accepts: (value: number) => boolean = () => true,
): FormulaSchema {
  return checkedFormula((formula) => {
    const value = real(formula);
    if (!accepts(value)) throw new InputError(`must be ${requirement}, not ${brief(value)}.`);
  });
}

export function positiveNumber(): FormulaSchema {
  return realNumber('positive', (value) => value > 0);
}

export function wholeNumber(least: number, most: number, unit = ''): z.ZodNumber {
  return z
    .number()
    .max(most, `the limit is ${grouped(most)}${unit && ` ${unit}`}.`)
    .min(least, `must be at least ${least}.`)
    .int('must be a whole number.');
}

/** A list of numbers. Checking a million of them one by one with `z.number()` would take too long. */
export function longList(): z.ZodType<number[], number[]> {
  return z
    .any()
    .superRefine((list, context) => {
      if (Array.isArray(list) && areFinite(list)) return;
      const place = Array.isArray(list) ? [list.findIndex((entry) => !Number.isFinite(entry))] : [];
      const expected = place.length > 0 ? 'number' : 'array';
      context.addIssue({ code: 'invalid_type', expected, path: place, continue: false });
    })
    .overwrite((list) => (Array.isArray(list) ? list.slice() : list))
    .meta({ type: 'array', items: { type: 'number' } });
}

/** A list that a user writes out, with one entry or more. */
export function shortList<Entry extends z.ZodType>(
  entry: Entry,
  entries: string,
): z.ZodArray<Entry> {
  const limit = `the limit is ${grouped(LIMITS.listEntries)} ${entries}.`;
  return z.array(entry).min(1).max(LIMITS.listEntries, limit);
}
