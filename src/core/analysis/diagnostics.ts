import { extent, total } from '../base/lists.ts';
import { definitionOf } from '../equations/catalogue.ts';
import { totalVariation } from '../numerics/variation.ts';
import { fieldsOf } from '../problem/fields.ts';
import type { Model } from '../problem/model.ts';
import type { Snapshot } from '../solver/snapshot.ts';
import { adaptationDiagnostics, type AdaptationDiagnostics } from './mesh-usage.ts';
import { releasedBoundariesOf, type ReleasedBoundary } from './released-boundaries.ts';
import { unmetInflowsOf, type UnmetInflow } from './unmet-inflows.ts';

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
  /** Only where the mesh adapts. */
  adaptation?: AdaptationDiagnostics;
  /** Absent if every inflow was taken as prescribed. */
  unmetInflows?: UnmetInflow[];
  /** Absent if every open boundary held what it was given. */
  releasedBoundaries?: ReleasedBoundary[];
}

/** Σ Δx·u and Σ Δx·|u| of one conserved variable. */
function totalsOf({ faces, state }: Snapshot, k: number): { sum: number; size: number } {
  const integral = (values: Float64Array): number =>
    total(values.length, (i) => (faces[i + 1] - faces[i]) * values[i]);
  return { sum: integral(state[k]), size: integral(state[k].map(Math.abs)) };
}

function balance(first: Snapshot, last: Snapshot, k: number): Balance {
  const [before, after] = [totalsOf(first, k), totalsOf(last, k)];
  const [initial, final, inflow] = [before.sum, after.sum, last.counters.inflow[k]];
  const drift = final - initial - inflow;
  const size = Math.max(before.size, after.size);
  return { initial, final, inflow, drift, relativeDrift: size && Math.abs(drift) / size };
}

export function diagnosticsOf(model: Model, first: Snapshot, last: Snapshot): Diagnostics {
  const { counters } = last;
  const [before, after] = [fieldsOf(model, first.state), fieldsOf(model, last.state)];
  const byVariable = <T>(figure: (name: string) => T): Record<string, T> =>
    Object.fromEntries(Object.keys(after).map((name) => [name, figure(name)]));
  const { conserved } = definitionOf(model.problem.equation);
  const unmetInflows = unmetInflowsOf(counters);
  const releasedBoundaries = releasedBoundariesOf(counters);
  return {
    conservation: Object.fromEntries(conserved.map((name, k) => [name, balance(first, last, k)])),
    totalVariation: byVariable((name) => ({
      initial: totalVariation(before[name], model.periodic),
      final: totalVariation(after[name], model.periodic),
    })),
    extrema: byVariable((name) => extent(after[name])),
    limitedCells: counters.limitedCells,
    retries: counters.retries,
    ...(counters.adaptation && {
      adaptation: adaptationDiagnostics(counters.adaptation, counters.steps),
    }),
    ...(unmetInflows.length > 0 && { unmetInflows }),
    ...(releasedBoundaries.length > 0 && { releasedBoundaries }),
  };
}
