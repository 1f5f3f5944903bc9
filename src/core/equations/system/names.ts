import { InputError } from '../../base/input-error.ts';
import { LIMITS } from '../../base/limits.ts';
import { listed, quoted } from '../../base/phrases.ts';
import { faultOfName } from '../../formula/names.ts';
import { definedNames, type SystemSpec } from './spec.ts';

/** These stand beside the variables in a state, in a table or in a file of results. */
const TAKEN = [
  ...['until', 'table', 'name', 'type', 'path', 'faces', 'weno'],
  ...['x_left', 'x_right', 'time', 'times', 'case'],
];

export function faultOfSystemName(name: string): string | undefined {
  return TAKEN.includes(name)
    ? `the name ${quoted(name)} is reserved; choose another.`
    : faultOfName(name);
}

function refuse(reason: string, key: string): never {
  throw new InputError(reason, `problem.equation.${key}`);
}

function checkNewNames(spec: SystemSpec): void {
  const defined = definedNames(spec);
  if (defined.length > LIMITS.definitions)
    refuse(`the limit is ${LIMITS.definitions} names.`, 'define');
  const names = [...spec.variables, ...defined];
  names.forEach((name, k) => {
    const key = k < spec.variables.length ? `variables[${k}]` : 'define';
    const fault = faultOfSystemName(name);
    if (fault) refuse(fault, key === 'define' && /^\w{1,40}$/.test(name) ? `define.${name}` : key);
    if (names.indexOf(name) < k) refuse(`${quoted(name)} is a variable already.`, key);
  });
}

function checkOneEach({ variables }: SystemSpec, entries: object, key: string, need: string): void {
  const given = Object.entries(entries).flatMap(([name, value]) =>
    value === undefined ? [] : name,
  );
  const foreign = given.find((name) => !variables.includes(name));
  if (foreign !== undefined) {
    const known = listed(variables, 'and');
    if (faultOfName(foreign))
      refuse(`${quoted(foreign)} is no variable; the system has ${known}.`, key);
    refuse(`unknown key; the system has ${known}.`, `${key}.${foreign}`);
  }
  const missing = variables.find((name) => !given.includes(name));
  if (missing) refuse(`is missing; each variable needs ${need}.`, `${key}.${missing}`);
}

/** Refuses a name that cannot be had, and one that the system does not have. */
export function checkNames(spec: SystemSpec): void {
  checkNewNames(spec);
  checkOneEach(spec, spec.flux, 'flux', 'a flux');
  if (spec.wallSigns) checkOneEach(spec, spec.wallSigns, 'wallSigns', 'a sign, 1 or -1');
  const names = [...spec.variables, ...definedNames(spec)];
  spec.positive?.forEach((name, k) => {
    if (!names.includes(name))
      refuse(
        `${quoted(name)} is unknown; the system has ${listed(names, 'and')}.`,
        `positive[${k}]`,
      );
  });
}
