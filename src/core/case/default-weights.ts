import { InputError } from '../base/input-error.ts';
import { real } from '../formula/evaluate.ts';
import { buildFaces } from '../mesh/build.ts';
import { meshQuality } from '../mesh/quality.ts';
import type { Weights } from '../weno/weights.ts';
import { resolvedIn } from './parameters.ts';
import type { Case, OpenCase } from './schema.ts';

/** Beyond these, the paper's equal substencil weights oscillate at jumps. */
export const HIGHEST_CALM_ORDER = 5;
const LARGEST_CALM_RATIO = 4;

export function isAbrupt(faces: Float64Array, periodic: boolean): boolean {
  return meshQuality(faces, periodic).worstRatio > LARGEST_CALM_RATIO * (1 + 1e-9);
}

/** A mesh that cannot be built is reported when the case is set up. */
function hasAbruptMesh({ problem, mesh }: OpenCase, faces?: Float64Array): boolean {
  if (mesh.type === 'uniform') return false;
  try {
    const [left, right] = resolvedIn(problem, problem.domain).map(real);
    faces ??= buildFaces(resolvedIn(problem, mesh), [left, right]);
    return isAbrupt(faces, problem.boundary === 'periodic');
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The paper's weights where they are calm, and otherwise ours. `faces` spares building the mesh. */
export function defaultWeights(source: OpenCase, faces?: Float64Array): Weights {
  const isCalm = source.scheme.order <= HIGHEST_CALM_ORDER && !hasAbruptMesh(source, faces);
  return isCalm ? 'efficient' : 'efficient-optimal';
}

/** The case with its own weights, or else with those that suit its order and its mesh. */
export function withWeights(source: OpenCase): Case {
  const { weights = defaultWeights(source), ...rest } = source.scheme;
  return { ...source, scheme: { weights, ...rest } };
}

export function withoutWeights(source: OpenCase): OpenCase {
  return { ...source, scheme: { ...source.scheme, weights: undefined } };
}
