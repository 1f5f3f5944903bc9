import type { MeshSpec } from './spec.ts';

export const MESH_TITLES: Record<MeshSpec['type'], string> = {
  uniform: 'Uniform',
  random: 'Random',
  geometric: 'Geometric',
  layer: 'Layer',
  graded: 'Graded',
  tanh: 'Tanh',
  curve: 'Curve',
  formula: 'Formula',
  faces: 'Faces',
};

interface MeshedRun {
  meshType: MeshSpec['type'];
  /** Only where the mesh adapts. */
  levels?: number;
}

export const meshTitle = ({ meshType, levels }: MeshedRun): string =>
  levels === undefined ? MESH_TITLES[meshType] : 'Adaptive';

export const runLabel = (run: MeshedRun & { id: number }): string => `${meshTitle(run)} #${run.id}`;
