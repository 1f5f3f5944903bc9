import { inField } from '../core/base/input-error.ts';
import { real } from '../core/formula/evaluate.ts';
import { parseValues } from '../core/study/spec.ts';

/** A flag's list of numbers, each of which may be a formula. */
export function parseNumbers(text: string, flag: string): number[] {
  return inField(flag, () => parseValues(text, flag).map((value) => real(String(value))));
}
