/** A path as LaTeX takes it apart: the folder with its slash, and the extension without its dot. */
export function partsOfPath(path: string): { folder: string; base: string; extension?: string } {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const dot = path.lastIndexOf('.');
  if (dot < folder.length) return { folder, base: path.slice(folder.length) };
  return { folder, base: path.slice(folder.length, dot), extension: path.slice(dot + 1) };
}
