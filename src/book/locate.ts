import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { defaultRoot, diskReader } from '../source/disk.ts';
import type { FileReader } from '../source/files.ts';
import { SourceError } from './source-error.ts';

/** A main file's root, its path from there, and a reader that is confined to that root. */
export function locate(source: string, givenRoot?: string): { root: string; path: string; reader: FileReader } {
  const found = statSync(source, { throwIfNoEntry: false });
  if (!found?.isFile()) throw new SourceError(`Cannot find the file ${source}`);
  const wantedRoot = resolve(givenRoot ?? defaultRoot(source));
  if (!statSync(wantedRoot, { throwIfNoEntry: false })?.isDirectory())
    throw new SourceError(`The root ${wantedRoot} is not a folder`);
  const root = realpathSync(wantedRoot);
  const path = relative(root, join(realpathSync(dirname(source)), basename(source)))
    .split(sep)
    .join('/');
  const reader = diskReader(root);
  if (reader.stat(path) === 'outside') throw new SourceError(`${source} lies outside the root ${root}`);
  return { root, path, reader };
}
