export type MeshFormat = 'table' | 'gmsh' | 'plot3d';

/** The extensions of each format, the usual one first. */
export const MESH_EXTENSIONS: Record<MeshFormat, string[]> = {
  table: ['csv', 'txt', 'dat', 'tsv'],
  gmsh: ['msh'],
  plot3d: ['p3d', 'xyz', 'x', 'g', 'grd', 'plot3d'],
};

/** Tables and meshes that are read but not written. They are known by their content. */
export const OTHER_EXTENSIONS = ['xlsx', 'npy', 'npz', 'vtu', 'pvd', 'tab', 'out', 'tec', 'plt'];

export function formatByExtension(fileName: string): MeshFormat | undefined {
  const name = fileName.toLowerCase();
  return (Object.keys(MESH_EXTENSIONS) as MeshFormat[]).find((format) =>
    MESH_EXTENSIONS[format].some((extension) => name.endsWith(`.${extension}`)),
  );
}

/** Plain lists of points go by .xyz and .x as well. */
export function mayBeTable(fileName: string): boolean {
  return (formatByExtension(fileName) ?? 'table') === 'table' || /\.(xyz|x)$/i.test(fileName);
}
