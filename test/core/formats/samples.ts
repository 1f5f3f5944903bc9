import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../../src/core/base/input-error.ts';
import { readMesh } from '../../../src/core/formats/meshes/read.ts';
import { readDataset } from '../../../src/core/formats/data/state.ts';
import { preset } from '../../../src/core/index.ts';

export const bytes = (text) => (typeof text === 'string' ? new TextEncoder().encode(text) : text);

/** The message with which `read` refuses its input. */
export function complaint(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('The input was accepted.');
}

export const fixturePath = (name) =>
  fileURLToPath(new URL(`../../fixtures/tables/${name}`, import.meta.url));
export const fixture = (name) => readFileSync(fixturePath(name));
export const fixtureText = (name) => String(fixture(name));

export function asLists({ kind, positions, columns }) {
  const lists = Object.entries(columns).map(([name, values]) => [name, [...values]]);
  return { kind, positions: [...positions], ...Object.fromEntries(lists) };
}

/** A file as data for Sod's problem, or another, with everything that the user is told. */
export function dataIn(
  file,
  { problem = preset('sod').problem, role = 'reference', ...options } = {},
) {
  const { dataset, notes } = readDataset(bytes(file), 'a', problem, role, options);
  const told = notes.flatMap(({ text, isPlain }) => (isPlain ? [] : text)).join(' ');
  return { dataset, lists: asLists(dataset), told };
}

export const facesIn = (file, options) => [...readMesh(bytes(file), 'a', options).faces];

export const SOD = dataIn(fixture('sod.csv')).lists;
export const SOD_FACES = [0, 0.2, 0.35, 0.45, 0.5, 0.55, 0.65, 0.8, 1];

export const FACES = [0, 0.125, 0.5, 1.5];

/** Nodes and elements out of order, one element backwards and one repeated for a second group. */
export const GMSH_2 = `$MeshFormat
2.2 0 8
$EndMeshFormat
$Nodes
4
7 1.5 0 0
2 0.125 0 0
10 0 0 0
3 0.5 0 0
$EndNodes
$Elements
5
1 15 2 0 1 10
2 1 2 1 1 7 3
3 1 2 1 1 10 2
4 1 2 1 1 2 3
5 1 2 2 1 2 3
$EndElements
`;

/** Three snapshots on three cells, with values that need every bit. */
export const SERIES = {
  faces: Float64Array.of(-1 / 3, 0.1, 0.7, Math.PI),
  times: [0, 0.1, 1 / 3],
  hasFixedMesh: true,
  facesAt: () => SERIES.faces,
  fieldsAt: (index) => ({
    rho: Float64Array.of(1 / 7, 1e-300, 3).map((value) => value * (index + 1)),
    p: Float64Array.of(Math.E, -2, 1e22).map((value) => value / (index + 1)),
  }),
};

const MESHES = [
  [0, 0.5, 1],
  [0, 0.1, 1 / 3, 0.5, 1],
  [0, 0.5, 0.7, 1],
].map((faces) => Float64Array.from(faces));

/** Three snapshots on two, four and three cells. */
export const MOVING_SERIES = {
  times: SERIES.times,
  hasFixedMesh: false,
  facesAt: (index) => MESHES[index],
  fieldsAt: (index) => ({
    rho: MESHES[index].slice(1).map((x) => x + index),
    p: MESHES[index].slice(1).map((x) => -x / 7),
  }),
};
