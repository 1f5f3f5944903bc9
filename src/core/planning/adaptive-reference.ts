import { unlessRefused } from '../base/input-error.ts';
import { LIMITS } from '../base/limits.ts';
import { differences, evenlySpaced, extent } from '../base/lists.ts';
import { parseCase } from '../case/parse.ts';
import type { Case } from '../case/schema.ts';
import { real } from '../formula/evaluate.ts';
import { buildFaces } from '../mesh/build.ts';
import { initialAverages } from '../problem/initial-averages.ts';
import { createModel, domainOf } from '../problem/model.ts';
import { hasJump } from '../solver/adaptation/record.ts';
import { steadyTolerance } from '../solver/steady/record.ts';
import { resolved } from '../case/parameters.ts';
import type { Snapshot } from '../solver/snapshot.ts';
import { adaptivePilot, levelsUpTo } from './adaptive-pilot.ts';
import { isFineEnough, MIN_REFINEMENT, referenceCase } from './finer-run.ts';

/**
 * A finer run that adapts. Where the solution has a jump, that sets the error of every mesh, and a mesh
 * that is fine around it alone can be trusted as far as one that is fine everywhere.
 */

/** With it, the smooth waves add a few hundredths to the error of the jumps. */
const TOLERANCE = 0.005;
/** A finer run's tolerance is at most this share of that of a run which it judges. */
const TOLERANCE_SHARE = { jump: 1 / 2, smooth: 1 / 64 };
const MIN_BASE_CELLS = 32;
/** A front that is still a jump on this many cells is taken for one on any. */
const PROBE_CELLS = 2048;

const lengthOf = (faces: Float64Array): number => faces[faces.length - 1] - faces[0];

/** The narrowest cell that a case can ever have. */
export function narrowestCell(source: Case): number {
  const faces = buildFaces(source.mesh, domainOf(source.problem));
  return extent(differences(faces)).min / 2 ** (source.adapt?.levels ?? 0);
}

/** An adaptive run's last mesh does not show how fine it has been. */
function narrowestOf(original: Case, meshes: Float64Array[]): number {
  const widths = meshes.map((faces) => extent(differences(faces)).min);
  return Math.min(...widths, original.adapt ? narrowestCell(original) : Infinity);
}

function toleranceFor({ adapt }: Case, jumps: boolean): number {
  const share = TOLERANCE_SHARE[jumps ? 'jump' : 'smooth'];
  return Math.min(TOLERANCE, adapt ? share * real(adapt.tolerance) : Infinity);
}

/** A shore is as rough as a jump, but has no height, so the smooth waves still set the error. */
function hasShore({ problem }: Case): boolean {
  if (!('bed' in problem.equation) || problem.equation.bed === undefined) return false;
  const model = createModel(problem);
  const [depths] = initialAverages(model, evenlySpaced(...model.domain, PROBE_CELLS));
  return depths.includes(0);
}

function hasJumpAt({ problem }: Case, cells: number): boolean {
  const adapt = {
    levels: levelsUpTo(Math.min(cells, PROBE_CELLS), MIN_BASE_CELLS),
    tolerance: 0.1,
  };
  const mesh = { type: 'uniform', cells: MIN_BASE_CELLS };
  const probe = parseCase({ problem, mesh, adapt, time: { cfl: 0.8 } });
  return adaptivePilot(probe, adapt, PROBE_CELLS)?.hasJump ?? false;
}

/** Undefined where a smooth solution on fixed meshes calls for a fixed one. */
export function adaptiveFinerCase(
  original: Case,
  meshes: Float64Array[],
  refinement: number,
): Case | undefined {
  const narrowest = narrowestOf(original, meshes);
  const finest = Math.max(
    refinement * Math.max(...meshes.map((faces) => faces.length - 1)),
    ((original.adapt ? refinement : MIN_REFINEMENT + 0.1) * lengthOf(meshes[0])) / narrowest,
  );
  const levels = Math.floor(Math.log2(finest / MIN_BASE_CELLS));
  if (levels < 1 || levels > LIMITS.levels) return undefined;
  const jumps = !hasShore(original) && hasJumpAt(original, finest);
  if (!jumps && !original.adapt) return undefined;
  const mesh = { type: 'uniform', cells: Math.ceil(finest / 2 ** levels - 1e-9) } as const;
  return referenceCase(original, mesh, { levels, tolerance: toleranceFor(original, jumps) });
}

/** Whether a finished finer run, with its `last` snapshot, can judge `original` on these meshes. */
export function canJudge(
  finer: Case,
  last: Pick<Snapshot, 'faces' | 'counters'>,
  original: Case,
  meshes: Float64Array[],
): boolean {
  const [own, needed] = [finer, original].map((one) => steadyTolerance(resolved(one).time) ?? 0);
  if (own > needed) return false;
  const isNarrower = (width: number): boolean =>
    MIN_REFINEMENT * width <= narrowestOf(original, meshes);
  if (!finer.adapt) {
    return original.adapt
      ? isNarrower(extent(differences(last.faces)).max)
      : meshes.every((faces) => isFineEnough(last.faces, faces));
  }
  const jumps = hasJump(last.counters) && !hasShore(original);
  return (
    (jumps || original.adapt !== undefined) &&
    isNarrower(narrowestCell(finer)) &&
    real(finer.adapt.tolerance) <= toleranceFor(original, jumps)
  );
}

/** The adaptive case with the narrowest cells, at the least of their tolerances; or else the first. */
export function mostDemanding(cases: Case[]): Case {
  const adaptive = cases.flatMap((source) => {
    const width = source.adapt && unlessRefused(() => narrowestCell(source));
    return source.adapt && width ? [{ source, adapt: source.adapt, width }] : [];
  });
  if (adaptive.length === 0) return cases[0];
  const [{ source, adapt }] = adaptive.sort((a, b) => a.width - b.width);
  const tolerance = extent(adaptive.map((one) => real(one.adapt.tolerance))).min;
  return { ...source, adapt: { ...adapt, tolerance } };
}
