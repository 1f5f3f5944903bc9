/**
 * The names of variables in files of results. A user names a typed system's variables, so one may
 * meet a name that a format has a use for. The format's name stays, and the variable's gets
 * underscores after it until no other column or array has it.
 */

/** The names under which these variables are written, in their order. */
export function writtenNames(variables: string[], isTaken: (name: string) => boolean): string[] {
  const used = new Set(variables);
  return variables.map((variable) => {
    if (!isTaken(variable)) return variable;
    let name = variable;
    while (used.has(name) || isTaken(name)) name += '_';
    used.add(name);
    return name;
  });
}

/** The column that tells the runs apart, in the traces of several. */
export const RUN_COLUMN = 'run';

/**
 * The reverse: which of a table's `names` holds each variable, if any does. Of the names that a
 * variable gives way to, only `RUN_COLUMN` comes back as a column, so any other is the variable itself.
 */
export function namesAsWritten(variables: string[], names: string[]): (string | undefined)[] {
  const spare = names
    .filter((name) => !variables.includes(name))
    .sort((a, b) => a.length - b.length);
  return variables.map((variable) => {
    const own = names.includes(variable) ? variable : undefined;
    if (own && own !== RUN_COLUMN) return own;
    const k = spare.findIndex((name) => name === variable.padEnd(name.length, '_'));
    return k < 0 ? own : spare.splice(k, 1)[0];
  });
}
