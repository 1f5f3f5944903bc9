import type { Counters } from '../solver/snapshot.ts';

/** How many cells a run has used. On a fixed mesh these follow from its cells and steps. */
export interface MeshUsage {
  /** Over the steps. */
  meanCells: number;
  maxCells: number;
  /** The cell count, summed over all steps. */
  cellSteps: number;
}

/** `cells` are those of the snapshot that has these counters. */
export function meshUsage({ steps, adaptation }: Counters, cells: number): MeshUsage {
  const { cellSteps = cells * steps, maxCells = cells } = adaptation ?? {};
  return { meanCells: steps > 0 ? cellSteps / steps : cells, maxCells, cellSteps };
}
