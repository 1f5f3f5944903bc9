import { affordableFinerCase } from '../analysis/affordable.ts';
import { errorNorms } from '../analysis/errors.ts';
import { isFineEnough } from '../analysis/finer-run.ts';
import { remap } from '../analysis/remap.ts';
import { createModel } from '../case/model.ts';
import type { Case } from '../case/schema.ts';
import { EQUATIONS } from '../equations/catalogue.ts';
import { exactSolution } from '../exact/exact.ts';
import { march } from '../solver/march.ts';
import { setUp } from '../solver/setup.ts';

/** Measures the first variable of a problem at its end time, on any mesh. */
export interface Judge {
  kind: 'exact' | 'finer-run';
  /** The L1 error. */
  errorOf(faces: Float64Array, values: Float64Array): number;
  /** Whether it resolves this mesh well enough for its errors to be trusted. */
  resolves(faces: Float64Array): boolean;
}

function exactJudge({ problem }: Case, sample: Float64Array): Judge | undefined {
  const model = createModel(problem);
  const [variable] = EQUATIONS[problem.equation.type].conserved;
  const truthOn = (faces: Float64Array): Float64Array | undefined =>
    exactSolution(model, faces, model.endTime)?.fields[variable];
  if (!truthOn(sample)) return undefined;
  const errorOf = (faces: Float64Array, values: Float64Array): number => {
    const truth = truthOn(faces);
    return truth ? errorNorms(faces, values, truth).l1 : Infinity;
  };
  return { kind: 'exact', errorOf, resolves: () => true };
}

function finerRunJudge(finer: Case): Judge | undefined {
  const setup = setUp({ ...finer, snapshots: 1 });
  const { status, last } = march(setup);
  if (status !== 'done') return undefined;
  const fine = setup.grid.faces;
  return {
    kind: 'finer-run',
    errorOf: (faces, values) => errorNorms(faces, values, remap(fine, last.state[0], faces)).l1,
    resolves: (faces) => isFineEnough(fine, faces),
  };
}

/** The exact solution, or else a finer run that suits `meshes`, if the budget allows one. */
export function judgeFor(source: Case, meshes: Float64Array[], budget: number): Judge | undefined {
  const exact = exactJudge(source, meshes[0]);
  if (exact) return exact;
  const finer = affordableFinerCase(source, meshes, budget);
  return finer && finerRunJudge(finer);
}
