import { EQUATIONS } from '../equations/catalogue.ts';
import type { Model } from './model.ts';

/** One value per cell for each variable, by name. */
export type Fields = Record<string, Float64Array>;

/**
 * Names the conserved averages, and adds the other primitive variables as computed from them.
 * In a vacuum those are 0.
 */
export function fieldsOf({ problem, law }: Model, state: MeshState): Fields {
  const { conserved, primitive } = EQUATIONS[problem.equation.type];
  const fields: Fields = Object.fromEntries(conserved.map((name, k) => [name, state[k]]));
  const derived = primitive.flatMap((name, k) =>
    name in fields ? [] : [{ k, values: (fields[name] = state[0].slice()) }],
  );
  if (derived.length === 0) return fields;

  for (let i = 0; i < state[0].length; i++) {
    const values = law.toPrimitive(state.map((column) => column[i]));
    for (const field of derived) field.values[i] = state[0][i] > 0 ? values[field.k] : 0;
  }
  return fields;
}

/** Cell averages of the whole mesh, one array per conserved variable. */
export type MeshState = Float64Array[];
