import { parseCase } from '../../src/core/case/parse.ts';

/** u = x − t, whose average over a cell is its value at the centre. */
export const RAMP = {
  name: 'Ramp',
  problem: {
    equation: { type: 'advection', velocity: 1 },
    domain: [0, 1],
    initial: [{ u: 'x' }],
    boundary: { left: { inflow: { u: 'x - t' } }, right: 'outflow' },
    endTime: 0.4,
    exact: { u: 'x - t' },
  },
  mesh: { type: 'uniform', cells: 8 },
  snapshots: 4,
};

const eighths = (...more) =>
  Float64Array.from([0, 1, 2, 3, 4, 5, 6, 7, 8, ...more], (k) => k / 8).sort();

/** The case's mesh, a finer one twice, and a third. */
export const MESHES = [eighths(), eighths(0.5, 1.5, 2.5), eighths(0.5, 1.5, 2.5), eighths(6.5)];

export const centres = (faces) => [...faces.slice(1)].map((right, i) => (faces[i] + right) / 2);

/** Stores the exact solution at t = 0, 0.1, … on `meshes` as a run, and returns its id. */
export function storeRamp(store, { meshes = MESHES, status = 'cancelled', source = RAMP } = {}) {
  const id = store.runs.create({ case: parseCase(source), faces: MESHES[0], role: 'run' });
  meshes.forEach((faces, k) => {
    const time = (0.4 * k) / 4;
    const inflow = [-time];
    store.snapshots.append(id, {
      faces,
      state: [Float64Array.from(centres(faces), (x) => x - time)],
      counters: { time, steps: 2 * k, retries: 0, limitedCells: 0, inflow },
    });
  });
  store.runs.finish(id, { status, solveSeconds: 0 });
  return id;
}
