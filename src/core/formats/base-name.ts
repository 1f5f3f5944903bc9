/** A file's name without its folders, whichever system wrote the path. */
export function baseName(path: string): string {
  return path.split(/[/\\]/).at(-1) ?? path;
}
