import { z } from 'zod';
import { InputError } from '../base/input-error.ts';
import { LIMITS } from '../base/limits.ts';
import { grouped, quoted } from '../base/phrases.ts';
import { parseValue } from '../case/overrides.ts';
import { parseCase } from '../case/parse.ts';
import type { Case } from '../case/schema.ts';
import { fields } from '../validation/fields.ts';
import { validate } from '../validation/validate.ts';

/** The field whose variation makes a study one of convergence. */
export const CELLS_FIELD = 'mesh.cells';

export interface Variation {
  field: string;
  values: unknown[];
}

/** A case, to be run with every combination of the varied values. */
export interface Study {
  case: Case;
  vary: Variation[];
}

const variations = z.object({
  vary: z
    .array(fields({ field: z.string().min(1).max(200), values: z.array(z.json()).min(1) }))
    .min(1),
});

/** Splits at the commas that stand outside brackets and quotes. */
function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|[^]/g)) {
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token)) depth--;
    if (token === ',' && depth === 0) items.push('');
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim());
}

/** Reads a list such as `40, 80, 160` or `js, z`. */
export function parseValues(text: string, field: string): unknown[] {
  const items = splitList(text);
  if (items.includes('')) throw new InputError('a value in the list is empty.', field);
  return items.map(parseValue);
}

/** Reads `field=value,value,…`. */
export function parseVariation(text: string): Variation {
  const split = text.indexOf('=');
  if (split < 1) throw new InputError(`${quoted(text)} is not of the form field=value,value,….`);
  const field = text.slice(0, split).trim();
  return { field, values: parseValues(text.slice(split + 1), field) };
}

export function memberCount(vary: Variation[]): number {
  return vary.reduce((count, { values }) => count * values.length, 1);
}

export function parseStudy(source: unknown, varied: unknown): Study {
  const { vary } = validate(variations, { vary: varied });
  const count = memberCount(vary);
  if (count > LIMITS.sweepRuns) {
    throw new InputError(
      `A sweep is limited to ${grouped(LIMITS.sweepRuns)} runs, and this one has ${grouped(count)}.`,
    );
  }
  vary.forEach(({ field, values }, k) => {
    if (vary.findIndex((other) => other.field === field) < k)
      throw new InputError('is varied twice.', field);
    if (new Set(values.map((value) => JSON.stringify(value))).size < values.length)
      throw new InputError('has the same value twice.', field);
  });
  return { case: parseCase(source), vary };
}
