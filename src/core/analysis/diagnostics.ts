import { extent, total } from '../base/lists.ts';
import { EQUATIONS } from '../equations/catalogue.ts';
import { fieldsOf, type MeshState } from '../problem/fields.ts';
import type { Model } from '../problem/model.ts';
import type { Snapshot } from '../solver/snapshot.ts';

/** The books of one conserved total, Σ Δx·u. */
export interface Balance {
  initial: number;
  final: number;
  /** What came in through the boundaries, net. */
  inflow: number;
  /** final − initial − inflow. */
  drift: number;
  /** |drift| over the larger of Σ Δx·|u| at the start and at the end. */
  relativeDrift: number;
}

export interface Diagnostics {
  conservation: Record<string, Balance>;
  totalVariation: Record<string, { initial: number; final: number }>;
  /** Of the last state. */
  extrema: Record<string, { min: number; max: number }>;
  limitedCells: number;
  retries: number;
}

function balance(
  faces: Float64Array,
  before: Float64Array,
  after: Float64Array,
  inflow: number,
): Balance {
  const integral = (values: Float64Array): number =>
    total(values.length, (i) => (faces[i + 1] - faces[i]) * values[i]);
  const [initial, final] = [integral(before), integral(after)];
  const drift = final - initial - inflow;
  const size = Math.max(integral(before.map(Math.abs)), integral(after.map(Math.abs)));
  return { initial, final, inflow, drift, relativeDrift: size && Math.abs(drift) / size };
}

export function totalVariation(values: Float64Array, periodic: boolean): number {
  const { length } = values;
  return total(periodic ? length : length - 1, (i) =>
    Math.abs(values[(i + 1) % length] - values[i]),
  );
}

export function diagnosticsOf(
  model: Model,
  faces: Float64Array,
  initial: MeshState,
  { state, counters }: Snapshot,
): Diagnostics {
  const [before, after] = [fieldsOf(model, initial), fieldsOf(model, state)];
  const byVariable = <T>(figure: (name: string) => T): Record<string, T> =>
    Object.fromEntries(Object.keys(after).map((name) => [name, figure(name)]));
  const { conserved } = EQUATIONS[model.problem.equation.type];
  return {
    conservation: Object.fromEntries(
      conserved.map((name, k) => [name, balance(faces, initial[k], state[k], counters.inflow[k])]),
    ),
    totalVariation: byVariable((name) => ({
      initial: totalVariation(before[name], model.periodic),
      final: totalVariation(after[name], model.periodic),
    })),
    extrema: byVariable((name) => extent(after[name])),
    limitedCells: counters.limitedCells,
    retries: counters.retries,
  };
}
