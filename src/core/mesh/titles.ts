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

export const runLabel = ({ id, meshType }: { id: number; meshType: MeshSpec['type'] }): string =>
  `${MESH_TITLES[meshType]} #${id}`;
