import { createHash } from 'node:crypto';

/** Ways in which a program uses Shockgrid. The fixtures hold what the releases gave for each. */

export const post = (url, route, body) =>
  fetch(url + route, { method: 'POST', body, headers: { origin: new URL(url).origin } });

/** As a client of its own reads it, which no change of Shockgrid's decoder reaches. */
function fromWire(_, value) {
  if (value?.$doubles === undefined) return value?.$number ? Number(value.$number) : value;
  return new Float64Array(Uint8Array.from(Buffer.from(value.$doubles, 'base64')).buffer);
}

export async function call(url, method, argument) {
  const answer = await post(url, `api/${method}`, JSON.stringify(argument));
  return JSON.parse(await answer.text(), fromWire);
}

export async function download(url, request) {
  return Buffer.from(await (await post(url, 'export', JSON.stringify(request))).arrayBuffer());
}

const uniform = (cells) => ({ type: 'uniform', cells });

/** u′ = u² has no solution past t = 1. */
const BLOW_UP = {
  equation: { type: 'advection' },
  domain: [0, 1],
  source: { u: 'u^2' },
  initial: [{ u: 1 }],
  boundary: 'periodic',
  endTime: 2,
};

function useSolver({ axisTitle, findAccuracy, parseCase, solve, unitOf }) {
  const tube = { problem: 'sod', mesh: uniform(8), snapshots: 1 };
  const given = {};
  const options = {
    readFile: () => Buffer.from('x\n0\n0.1\n0.2\n0.3\n0.4\n0.5\n0.6\n0.8\n1\n'),
    onSnapshot: (time, fields, faces) => (given.onSnapshot = { time, fields, faces }),
    shouldContinue: (progress) => (given.shouldContinue = progress).steps < 2,
  };
  const labelled = [parseCase({ ...tube, units: 'SI' })];
  return {
    solveAdaptive: solve({ ...tube, adapt: { levels: 2 }, probes: [0.8], units: 'SI' }),
    solveSteady: solve({ problem: 'nozzle', mesh: uniform(24), time: { steady: 1e-3 } }),
    solveWater: solve({ problem: 'thacker', mesh: uniform(16), snapshots: 1 }),
    solveFailing: solve({ problem: BLOW_UP, mesh: uniform(8) }),
    solveStopped: solve({ ...tube, mesh: { type: 'file', path: 'faces.csv' } }, options),
    findAccuracy: findAccuracy(tube, 0.05, (share) => (given.onProgress = share)),
    axisTitle: axisTitle('rho', labelled),
    unitOf: unitOf('rho', labelled),
    given,
  };
}

export function useLibrary(library) {
  const { decimals, errorNorms, meshFaces, meshQuality, parseCase, preset, solve } = library;
  const table = { kind: 'points', positions: [0, 1, 3, 4, 6], values: [0, 1, 9, 16, 36] };
  const faces = meshFaces({ type: 'uniform', cells: 2 }, [0, 1]);
  const stencil = library.reconstruct(library.doubles, table);
  const experiment = { kind: 'points', formula: 'exp(x)', positions: [0, 1, 3], target: 2 };
  return {
    LIMITS: library.LIMITS,
    doubles: library.doubles,
    decimals: decimals(30),
    InputError: { ...new library.InputError('is wrong.', 'mesh') },
    preset: preset('sod'),
    parseCase: parseCase('shu-osher'),
    solve: solve({ problem: 'sod', mesh: { type: 'uniform', cells: 20 }, snapshots: 1 }),
    meshFaces: faces,
    meshQuality: meshQuality(faces, false),
    errorNorms: errorNorms(faces, [1, 2], [2, 2]),
    reconstruct: stencil,
    valueAt: stencil.valueAt(2),
    polynomialsAt: stencil.polynomialsAt(2),
    interpolate: library.interpolate(table, [2, 5]),
    resample: library.resample(table, [0, 2, 6]),
    stencilConvergence: library.stencilConvergence({ ...experiment, levels: 3 }),
    remap: library.remap(faces, Float64Array.of(1, 2), Float64Array.of(0, 1)),
    ...useSolver(library),
  };
}

const CONSERVED = ['u', 'rho', 'momentum', 'energy', 'h', 'discharge'];

const plain = (value) =>
  JSON.parse(JSON.stringify(value, (_, each) => (ArrayBuffer.isView(each) ? [...each] : each)));

const checksumOf = (arrays) =>
  arrays.reduce((hash, values) => hash.update(values), createHash('sha256')).digest('hex');

/** All that is stored of a run and with it, with checksums in place of its snapshots and traces. */
export async function storedRun(workspace, id) {
  const { snapshots, datasets, gauges } = workspace.store;
  const detail = workspace.detail(id);
  const { problem, probes } = detail.case;
  const arrays = [];
  for (const index of detail.snapshotTimes.keys()) {
    const { faces, fields } = await workspace.frame(id, index);
    const conserved = (problem.equation.variables ?? CONSERVED).map((name) => fields[name]);
    arrays.push(faces, ...conserved.filter(Boolean));
  }
  return plain({
    ...detail,
    snapshots: checksumOf(arrays),
    traces: probes?.map((_, probe) => checksumOf(snapshots.recording(id, probe).parts)),
    gauges: probes && gauges.list(detail.case).map((gauge) => gauges.read(gauge.id)),
    datasets: datasets.list(problem).map((dataset) => datasets.read(dataset.id)),
  });
}

/** The error tables, oldest first. */
export function storedTables({ store: { tables } }) {
  return plain(tables.list().map(({ id }) => tables.read(id))).reverse();
}
