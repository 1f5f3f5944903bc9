import { assess } from '../../src/core/analysis/assessment.ts';
import { parseCase } from '../../src/core/case/parse.ts';
import { march } from '../../src/core/solver/march.ts';
import { setUp } from '../../src/core/solver/setup.ts';
import { Store } from '../../src/workspace/store/store.ts';

/** A bump one cell wide, on a wave that moves too little to flatten it. */
const LARGE_CASE = {
  name: 'Large',
  problem: {
    equation: { type: 'euler' },
    domain: [0, 1],
    initial: [
      { until: 0.6, rho: '1 + sin(40*x)/5', v: 0, p: 1 },
      { until: 0.60001, rho: 3, v: 0, p: 1 },
      { rho: '1 + sin(40*x)/5', v: 0, p: 1 },
    ],
    boundary: 'periodic',
    endTime: 2e-5,
  },
  mesh: { type: 'random', cells: 100_000 },
  snapshots: 10,
};

/** Solves a case once, and stores it under each of the names. */
function storeRuns(store, input, names) {
  const setup = setUp(parseCase(input));
  const snapshots = [];
  const outcome = march(setup, { onSnapshot: (snapshot) => snapshots.push(snapshot) });
  const ending = { ...outcome, ...assess(setup, outcome) };
  for (const name of names) {
    const id = store.runs.create({
      case: { ...setup.case, name },
      faces: setup.grid.faces,
      role: 'run',
    });
    for (const snapshot of snapshots) store.snapshots.append(id, snapshot);
    store.runs.finish(id, ending);
  }
}

/** Fills a database with 10,000 runs. The newest has 100,000 cells. */
export function seed(file) {
  const store = new Store(file);
  store.atomically(() => {
    const names = Array.from({ length: 9999 }, (_, k) => `Tube ${k}`);
    storeRuns(store, { problem: 'sod', mesh: { type: 'random', cells: 50 }, snapshots: 1 }, names);
    storeRuns(store, LARGE_CASE, ['Large']);
  });
  store.close();
}
