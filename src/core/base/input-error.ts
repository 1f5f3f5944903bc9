/** Input that cannot be used. The message is one sentence that a user can act on. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The case field at fault, such as `mesh.cells`, when there is one. */
  readonly field: string | undefined;
  /** The message without the field's name, to show beside that field. */
  readonly reason: string;

  constructor(reason: string, field?: string) {
    super(field ? `${field}: ${reason}` : reason);
    this.field = field;
    this.reason = reason;
  }
}

/** Runs `action`, and attributes to `field` any input error that names no field of its own. */
export function inField<T>(field: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError && !error.field) throw new InputError(error.reason, field);
    throw error;
  }
}

/** The result of `work`, or undefined if it refuses its input. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
