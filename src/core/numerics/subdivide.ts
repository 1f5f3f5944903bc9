/** The same mesh with each cell cut into equal parts. */
export function subdivided(faces: Float64Array, parts: number): Float64Array {
  return Float64Array.from({ length: (faces.length - 1) * parts + 1 }, (_, k) => {
    const [cell, part] = [Math.floor(k / parts), k % parts];
    return part === 0
      ? faces[cell]
      : faces[cell] + ((faces[cell + 1] - faces[cell]) * part) / parts;
  });
}
