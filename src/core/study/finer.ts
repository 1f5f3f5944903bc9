import { unlessRefused } from '../base/input-error.ts';
import { resolvedIn } from '../case/parameters.ts';
import type { Case } from '../case/schema.ts';
import { buildFaces } from '../mesh/build.ts';
import { mostDemanding } from '../planning/adaptive-reference.ts';
import { affordableFinerCase, cheapestFinerCase } from '../planning/affordable.ts';
import { REFINEMENTS } from '../planning/finer-run.ts';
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
  const domain = domainOf(members[0].problem);
  const meshes = [...specs.values()].flatMap(
    (mesh) => unlessRefused(() => [buildFaces(resolvedIn(members[0].problem, mesh), domain)]) ?? [],
  );
  meshes.sort((a, b) => b.length - a.length);
  const original = mostDemanding(members);
  return (
    affordableFinerCase(original, meshes, budget) ??
    (needed ? cheapestFinerCase(original, meshes, Math.min(...REFINEMENTS)) : undefined)
  );
}
