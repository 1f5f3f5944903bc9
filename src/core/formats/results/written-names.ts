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

/** The reverse: which of a file's `names` holds each variable, if any does. */
export function namesAsWritten(variables: string[], names: string[]): (string | undefined)[] {
  const byLength = (a: string, b: string): number => a.length - b.length;
  const spare = names.filter((name) => !variables.includes(name)).sort(byLength);
  // A lengthened name is that of a variable that is missing, or else of one whose name the format uses.
  const missing = variables.filter((variable) => !names.includes(variable));
  const present = variables.filter((variable) => names.includes(variable)).sort(byLength);
  const written = new Map(present.map((variable) => [variable, variable]));
  for (const variable of [...missing, ...present]) {
    const k = spare.findIndex((name) => name === variable.padEnd(name.length, '_'));
    if (k >= 0) written.set(variable, spare.splice(k, 1)[0]);
  }
  return variables.map((variable) => written.get(variable));
}
