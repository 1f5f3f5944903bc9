import { InputError } from '../../core/base/input-error.ts';

/** What was typed may be invalid. This gives its value, or the error to show beside the field. */
export function attempt<T>(work: () => T): { value?: T; error?: InputError } {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof InputError) return { error };
    throw error;
  }
}
