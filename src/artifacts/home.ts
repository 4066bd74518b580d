import type { FileReader } from '../source/files.ts';

/** A folder whose files may name each other: the document's root, a package, or finl's own templates. */
export interface Home {
  /** Reaches nothing outside the folder. */
  reader: FileReader;
  /** The folder on disk. A document that is read from memory has none. */
  folder?: string;
  bundled?: boolean;
  /** The npm package that it is. */
  package?: string;
}

/** A file that is a type, a style or an extension, or that asks for one. */
export interface Artifact {
  /** What messages call it: `acme:tides:1.2.0`, or its path. */
  title: string;
  home: Home;
  /** Relative to its home. */
  path: string;
  /** The packages through which the document came to it, outermost first, as `namespace:name`. */
  chain: readonly string[];
}

/** Node's modules are asked for late, so that the core loads without them. */
export const nodeFs = () => process.getBuiltinModule('node:fs');
export const nodePath = () => process.getBuiltinModule('node:path');

/** The way from one folder to a path, with forward slashes. */
export const pathFrom = (folder: string, path: string): string =>
  nodePath().relative(folder, path).split(nodePath().sep).join('/');

export function liesIn(folder: string, path: string): boolean {
  const steps = pathFrom(folder, path);
  return steps !== '..' && !steps.startsWith('../') && !nodePath().isAbsolute(steps);
}

export function homeAt(written: string): Home & { folder: string } {
  const folder = nodeFs().realpathSync(written);
  const full = (path: string) => nodePath().resolve(folder, path);
  const stat: FileReader['stat'] = (path) => {
    if (!liesIn(folder, full(path))) return 'outside';
    try {
      const found = nodeFs().statSync(full(path));
      if (!found.isFile()) return 'missing';
      return liesIn(folder, nodeFs().realpathSync(full(path))) ? found.size : 'outside';
    } catch {
      return 'missing';
    }
  };
  return { folder, reader: { stat, read: (path) => nodeFs().readFileSync(full(path)) } };
}

export const holds = ({ reader }: Home, path: string): boolean => typeof reader.stat(path) === 'number';
