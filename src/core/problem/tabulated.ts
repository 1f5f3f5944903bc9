import { doubles } from '../arithmetic/doubles.ts';
import { clamped } from '../base/clamp.ts';
import { InputError } from '../base/input-error.ts';
import { extent } from '../base/lists.ts';
import { brief, interval } from '../base/phrases.ts';
import type { StateSpec, TableSpec } from '../case/schema.ts';
import {
  covers,
  faultOfTable,
  spanOf,
  stateColumns,
  variablesInTable,
  wrappedAround,
  type StateTable,
} from '../case/state-table.ts';
import {
  createEquation,
  EQUATIONS,
  type EquationSpec,
  type PrimitiveName,
} from '../equations/catalogue.ts';
import type { State } from '../equations/common/equation.ts';
import { mentions } from '../formula/parse.ts';
import type { Domain } from '../mesh/spec.ts';
import { interpolant } from '../numerics/interpolant.ts';
import type { PieceState } from './piece-state.ts';
import { faultOf, stateFormulas } from './state-formulas.ts';
import { isEmpty, strayZero } from './vacuum.ts';

/** Initial data from a table. A formula beside it gives a variable that the table lacks. */

function checkedTable(spec: TableSpec, stretch: Domain, field: string): StateTable {
  if (!spec.x === !spec.faces)
    throw new InputError('needs either x, for points, or faces, for averages.', field);
  const lists = spec as Record<string, unknown> as Record<string, number[]>;
  const table: StateTable = {
    kind: spec.x ? 'points' : 'averages',
    positions: Float64Array.from(spec.x ?? lists.faces),
    columns: Object.fromEntries(
      variablesInTable(spec).map((name) => [name, Float64Array.from(lists[name])]),
    ),
  };
  const fault = faultOfTable(table);
  if (fault) throw new InputError(`${fault}.`, field);
  if (covers(table, stretch)) return table;
  const [spans, needed] = [spanOf(table.positions), stretch].map(interval);
  throw new InputError(`spans ${spans}, but must cover ${needed}.`, field);
}

function faultIn(variables: PrimitiveName[], state: State): string | undefined {
  const stray = strayZero(variables, state);
  return variables.map((variable, k) => faultOf(variable, state[k], k === stray)).find(Boolean);
}

export function tabulatedState(
  equation: EquationSpec,
  formulas: StateSpec,
  spec: TableSpec,
  stretch: Domain,
  field: string,
  isPeriodic: boolean,
): PieceState {
  const given = checkedTable(spec, stretch, `${field}.table`);
  const table = isPeriodic ? wrappedAround(given, stretch) : given;
  const { kind, positions } = table;
  const { primitive } = EQUATIONS[equation.type];
  const typed = primitive.filter((name) => formulas[name] !== undefined);
  const listed = primitive.filter((name) => !typed.includes(name));
  const [first = Float64Array.of(1)] = Object.values(table.columns);
  const { min, max } = extent(first);

  const law = createEquation(equation, { min, max }).law(doubles);
  const whole = typed.length === 0 ? stateColumns(equation.type, law, table) : undefined;
  const columns = whole ?? listed.map((name) => table.columns[name]);
  const isConserved = whole !== undefined && kind === 'averages';
  const toListed = (values: State): State =>
    isConserved && values.some(Boolean) ? law.toPrimitive(values) : values;
  const check = (variables: PrimitiveName[], state: State, x: number): State => {
    const fault = faultIn(variables, state);
    if (fault) throw new InputError(`${fault} at x = ${brief(x)}.`, `${field}.table`);
    return state;
  };
  const emptyPlaces: number[] = [];
  for (let j = 0; j < first.length; j++) {
    const row = check(listed, toListed(columns.map((values) => values[j])), positions[j]);
    if (!isEmpty(listed, row)) continue;
    const place = kind === 'points' ? positions[j] : (positions[j] + positions[j + 1]) / 2;
    emptyPlaces.push(clamped(place, ...stretch));
  }

  const isPhysical = (values: State): boolean => !faultIn(listed, toListed(values));
  const profile = interpolant(kind, positions, columns, spec.weno ? isPhysical : undefined);
  const { at, terms, panelsAlong } = stateFormulas(formulas, typed, field);
  const inOrder = <T>(ofListed: T[], ofTyped: T[]): T[] =>
    primitive.map((name) => ofListed[listed.indexOf(name)] ?? ofTyped[typed.indexOf(name)]);
  const stateAt = (x: number): State => {
    const state = inOrder(toListed(profile.at(x)), at(x));
    return typed.length > 0 ? check(primitive, state, x) : state;
  };
  return {
    at: stateAt,
    emptyRows: emptyPlaces.map(stateAt),
    varies: inOrder(
      columns.map((values) => isConserved || values.some((value) => value !== values[0])),
      terms.map((term) => mentions(term, 'x')),
    ),
    breaks: profile.breaks.filter((x) => x > stretch[0] && x < stretch[1]),
    panels: panelsAlong('x', stretch, 0),
    bounds: listed[0] === primitive[0] ? [min, max] : [],
    conserved: isConserved ? profile : undefined,
  };
}
