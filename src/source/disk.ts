import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { FileReader } from './files.ts';

export function isBelow(root: string, path: string): boolean {
  const steps = relative(root, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** The nearest ancestor with `package.json` or `.git`, else the document's own folder. */
export function defaultRoot(document: string): string {
  const start = dirname(resolve(document));
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json')) || existsSync(join(folder, '.git'))) return folder;
    if (folder === dirname(folder)) return start;
  }
}

/** Reads regular files below `root`, and nothing that a symbolic link leads out to. */
export function diskReader(root: string): FileReader {
  const realRoot = realpathSync.native(root);
  const stat: FileReader['stat'] = (path) => {
    const full = resolve(realRoot, path);
    if (!isBelow(realRoot, full)) return 'outside';
    try {
      const found = statSync(full, { throwIfNoEntry: false });
      if (!found?.isFile()) return 'missing';
      return isBelow(realRoot, realpathSync.native(full)) ? found.size : 'outside';
    } catch {
      return 'missing';
    }
  };
  return {
    stat,
    read(path) {
      if (typeof stat(path) !== 'number') throw new Error(`Cannot read ${path}`);
      return readFileSync(resolve(realRoot, path));
    },
  };
}
