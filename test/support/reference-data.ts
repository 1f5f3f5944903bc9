import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

/** The folder with the data files of Tenkai.jl and Castro, which are not part of this project. */
export const REFERENCE_DATA = process.env.SHOCKGRID_REFERENCE_DATA;

export function referenceRows(name) {
  const lines = gunzipSync(readFileSync(join(REFERENCE_DATA, `${name}.dat.gz`)))
    .toString()
    .split('\n');
  return lines
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter((row) => row.length > 1 && row.every(Number.isFinite));
}

/** Σ Δx·|difference| in density, with the file taken as constant on each of its uniform cells. */
export function densityError({ faces, fields }, name) {
  const densities = referenceRows(name).map((row) => row[1]);
  const width = (faces.at(-1) - faces[0]) / densities.length;
  const running = [0];
  for (const rho of densities) running.push(running.at(-1) + rho * width);
  const massUpTo = (x) => {
    const cell = Math.min(Math.floor((x - faces[0]) / width), densities.length - 1);
    return running[cell] + densities[cell] * (x - faces[0] - cell * width);
  };
  return fields.rho.reduce(
    (sum, rho, i) =>
      sum + Math.abs(rho * (faces[i + 1] - faces[i]) - massUpTo(faces[i + 1]) + massUpTo(faces[i])),
    0,
  );
}
