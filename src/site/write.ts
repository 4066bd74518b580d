import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { SiteFiles } from './site.ts';

/** Writes files below a folder. One that is there already is the user's own, and stays. */
export function writeFiles(files: SiteFiles, folder: string): void {
  for (const [path, content] of files) {
    const file = join(folder, path);
    if (existsSync(file)) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}
