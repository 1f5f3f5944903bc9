import { evenlySpaced } from '../src/core/base/lists.ts';
import { brief, grouped } from '../src/core/base/phrases.ts';
import { webAssembly } from '../src/core/codegen/wasm.ts';
import { errorNorms, parseCase, remap, solve, type CaseInput } from '../src/core/index.ts';
import type { Execution } from '../src/core/kernel/storage.ts';
import { march, type Outcome } from '../src/core/solver/march.ts';
import { setUp } from '../src/core/solver/setup.ts';
import { compiledProgram } from './c-program.ts';
import { bestOf, millisecondsOf, report, shuOsher } from './measure.ts';

/** How soon Shu–Osher reaches an error: adaptive, on our own uniform mesh, and in vectorised C. */

const GOAL = 0.02;
const CFL = 0.8;
const LEVELS = 7;

const uniform = (cells: number, adapt?: CaseInput['adapt']): CaseInput =>
  shuOsher(cells, { mesh: { type: 'uniform', cells }, adapt, time: { cfl: CFL } });

/** From the case to its last state, with the set-up and the 50 snapshots. */
function wholeRun(input: CaseInput, execution?: Execution): Outcome {
  return march(setUp(parseCase(input)), { ...execution, onSnapshot: () => undefined });
}

/** Adds cells until the goal is reached. Steps of 100 put the initial jump on a face, where it does least harm. */
function fewestCells(
  what: string,
  start: number,
  step: number,
  errorOn: (cells: number) => number,
): number {
  for (let cells = start; ; cells += step) {
    const error = errorOn(cells);
    if (error > GOAL) continue;
    if (cells === start) throw new Error(`${what} might do with fewer than ${start} cells.`);
    console.log(`${what}: L1 ${brief(error, 3)} with ${grouped(cells)} cells`);
    return cells;
  }
}

export async function adaptive(): Promise<void> {
  const fine = solve({ ...uniform(32, { levels: 10, tolerance: 0.005 }), snapshots: 1 });
  const errorOf = (faces: Float64Array, densities: Float64Array): number =>
    errorNorms(faces, densities, remap(fine.faces, fine.fields.rho, faces)).l1;
  const ownError = (input: CaseInput): number => {
    const { faces, state } = wholeRun(input).last;
    return errorOf(faces, state[0]);
  };
  const program = compiledProgram('vectorised', CFL);

  const base = fewestCells(`adaptive base, ${LEVELS} levels`, 24, 1, (cells) =>
    ownError(uniform(cells, { levels: LEVELS })),
  );
  const ownCells = fewestCells('uniform', 2600, 100, (cells) => ownError(uniform(cells)));
  const cellsOfC = fewestCells('C', 2600, 100, (cells) =>
    errorOf(
      evenlySpaced(-5, 5, cells),
      Float64Array.from(program(cells, 1.8, 'densities').slice(2)),
    ),
  );

  const adapting = uniform(base, { levels: LEVELS });
  for (const [kernel, execution, most] of [
    ['default kernel', {}, 0.6],
    ['WebAssembly', { backend: webAssembly }, 1.5],
  ] as const) {
    const time = await bestOf(7, {
      adaptive: () => millisecondsOf(() => wholeRun(adapting, execution)),
      uniform: () => millisecondsOf(() => wholeRun(uniform(ownCells), execution)),
      C: () => 1000 * program(cellsOfC, 1.8)[1],
    });
    for (const [name, milliseconds] of Object.entries(time))
      report(`${kernel}: ${name}`, milliseconds, 'ms');
    report(`${kernel}: adaptive against uniform`, time.uniform / time.adaptive, '× as soon', {
      least: 5,
    });
    report(`${kernel}: adaptive against vectorised C`, time.adaptive / time.C, '×', { most });

    const runs = [1, 2, 3].map(() => wholeRun(adapting, execution));
    const [{ adaptSeconds = NaN, solveSeconds }] = runs.sort(
      (a, b) => a.solveSeconds - b.solveSeconds,
    );
    report(`${kernel}: the share of adapting in a run`, adaptSeconds / solveSeconds, '', {
      most: 0.25,
    });
  }
}
