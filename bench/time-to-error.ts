import { brief, grouped } from '../src/core/base/phrases.ts';
import { errorNorms, remap, solve, type CaseInput, type Solution } from '../src/core/index.ts';
import { AS_PUBLISHED, bestOf, millisecondsOf, report, shuOsher } from './measure.ts';

/** Adds cells, a fifth at a time, until the error is reached, and reports the time of that run. */
async function reach(
  what: string,
  goal: number,
  start: number,
  caseOf: (cells: number) => CaseInput,
  errorOf: (run: Solution) => number,
): Promise<void> {
  for (let cells = start; ; cells = 2 * Math.ceil(0.6 * cells)) {
    const run = solve(caseOf(cells));
    if (errorOf(run) > goal) continue;
    const { time } = await bestOf(run.solveSeconds > 1 ? 1 : 3, {
      time: () => millisecondsOf(() => solve(caseOf(cells))),
    });
    return report(
      `${what}: L1 ${brief(errorOf(run), 2)} on ${grouped(run.faces.length - 1)} cells`,
      time,
      'ms',
    );
  }
}

export async function timeToError(): Promise<void> {
  const optimal = { weights: 'efficient-optimal', order: 7 } as const;
  const fine = solve(
    shuOsher(8192, { mesh: { type: 'uniform', cells: 8192 }, scheme: optimal, snapshots: 1 }),
  );
  const densityError = ({ faces, fields }: Solution): number =>
    errorNorms(faces, fields.rho, remap(fine.faces, fine.fields.rho, faces)).l1;
  for (const [name, scheme] of [
    ['as published', AS_PUBLISHED],
    ['default scheme', {}],
    ['efficient-optimal, order 7', optimal],
  ] as const) {
    await reach(
      `Shu–Osher, ${name}`,
      0.1,
      200,
      (cells) => shuOsher(cells, { scheme }),
      densityError,
    );
  }

  const exactError = ({ errors }: Solution): number => errors?.u.l1 ?? NaN;
  // The ratio is chosen so that the widths span the same range as in the paper's mesh.
  const geometric = (cells: number): CaseInput => ({
    problem: 'delta',
    mesh: { type: 'geometric', cells, ratio: 1.1 ** (198 / cells), focus: 'pi' },
  });
  await reach('delta, geometric', 0.1, 20, geometric, exactError);
  await reach('delta, geometric', 0.001, 100, geometric, exactError);
  await reach(
    'delta, uniform',
    0.1,
    6400,
    (cells) => ({ problem: 'delta', mesh: { type: 'uniform', cells: cells - 1 } }),
    exactError,
  );
}
