import { createHash } from 'node:crypto';
import { fromWire, toWire } from '../../src/core/formats/wire.ts';

/** Ways in which a program uses Shockgrid. The fixtures hold what release 0.1 gave for each. */

export const post = (url, route, body) =>
  fetch(url + route, { method: 'POST', body, headers: { origin: new URL(url).origin } });

export async function call(url, method, argument) {
  return fromWire(await (await post(url, `api/${method}`, toWire(argument))).text());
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
  };
}

const CONSERVED = ['u', 'rho', 'momentum', 'energy', 'h', 'discharge'];

/** All that is stored of a run, with a checksum in place of its snapshots. */
export async function storedRun(workspace, id) {
  const detail = workspace.detail(id);
  const checksum = createHash('sha256');
  for (const index of detail.snapshotTimes.keys()) {
    const { faces, fields } = await workspace.frame(id, index);
    for (const values of [faces, ...CONSERVED.map((name) => fields[name]).filter(Boolean)])
      checksum.update(values);
  }
  return JSON.parse(JSON.stringify({ ...detail, snapshots: checksum.digest('hex') }));
}
