import { InputError } from '../base/input-error.ts';
import type { Case } from '../case/schema.ts';
import { buildFaces } from '../mesh/build.ts';
import { affordableFinerCase } from '../planning/affordable.ts';
import { finerCase, REFINEMENTS } from '../planning/finer-run.ts';
import { domainOf } from '../problem/model.ts';

/**
 * The one finer case for all members that share a problem. Past the budget there is none, unless
 * it is `needed`; then it takes the least refinement.
 */
export function finerCaseOfMembers(
  members: Case[],
  budget: number,
  needed: boolean,
): Case | undefined {
  const specs = new Map(members.map(({ mesh }) => [JSON.stringify(mesh), mesh]));
  const meshes = [...specs.values()].flatMap((mesh) => {
    try {
      return [buildFaces(mesh, domainOf(members[0].problem))];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  meshes.sort((a, b) => b.length - a.length);
  const affordable = affordableFinerCase(members[0], meshes, budget);
  return (
    affordable ?? (needed ? finerCase(members[0], meshes, Math.min(...REFINEMENTS)) : undefined)
  );
}
