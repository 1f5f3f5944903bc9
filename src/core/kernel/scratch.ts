/** Ghost cells kept on each side of an array: enough for order 11, and for the rest of a turn. */
export const GHOST_ROOM = 8;

/** A stage goes through the mesh in blocks of this many cells, whose scratch stays in cache. */
export const BLOCK_CELLS = 256;

/** The distance between the arrays of a block's scratch. */
export const SCRATCH_STRIDE = BLOCK_CELLS + GHOST_ROOM;

/** Where the arrays of a block's scratch begin. Each holds one run of entries per variable. */
export interface ScratchLayout {
  /** The states at the left and at the right face of each cell; entry 0 is the cell before the block. */
  faces: [number, number];
  /** The flux through the left face of each cell. */
  fluxes: number;
  /** One entry per cell, positive where the limiter must act. */
  violations: number;
  /** What is added to the smoothness indicators. It is the same for every cell. */
  floors: number;
  /** The part of `fluxes` that is diffusion's. */
  diffusive: number;
  length: number;
}

export function scratchLayout(variables: number): ScratchLayout {
  const array = variables * SCRATCH_STRIDE;
  return {
    faces: [0, array],
    fluxes: 2 * array,
    violations: 3 * array,
    floors: 3 * array + SCRATCH_STRIDE,
    diffusive: 4 * array + SCRATCH_STRIDE,
    length: 5 * array + SCRATCH_STRIDE,
  };
}
