import { real } from '../formula/evaluate.ts';
import { cellCount, type MeshInput, type MeshSpec } from '../mesh/spec.ts';

/** Cuts the given cells evenly by their index, so that a multiple of their number nests in them. */
function resampledFaces(faces: number[], cells: number): number[] {
  const last = faces.length - 1;
  return Array.from({ length: cells + 1 }, (_, face) => {
    const place = (face * last) / cells;
    const cell = Math.min(Math.floor(place), last - 1);
    return faces[cell] + (place - cell) * (faces[cell + 1] - faces[cell]);
  });
}

/**
 * The mesh of the same shape with another number of cells. A geometric mesh that kept its ratio, or
 * a tanh mesh its end widths, would leave some cells as coarse as before and not converge.
 */
export function withCells(mesh: MeshSpec, cells: number): MeshInput {
  const scale = cellCount(mesh) / cells;
  if (scale === 1) return mesh;
  switch (mesh.type) {
    case 'geometric':
      return { ...mesh, cells, ratio: real(mesh.ratio) ** scale };
    case 'tanh':
      return {
        ...mesh,
        cells,
        firstWidth: real(mesh.firstWidth) * scale,
        lastWidth: real(mesh.lastWidth) * scale,
      };
    case 'faces':
      return { type: 'faces', faces: resampledFaces(mesh.faces.map(real), cells) };
    default:
      return { ...mesh, cells };
  }
}
