import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

const PREFIX = '.finl-staging-';

/** Editions are written to a folder beside their place, and moved there only when all of them are whole. */
export class Staging {
  readonly folder: string;
  readonly #out: string;

  constructor(out: string) {
    mkdirSync(out, { recursive: true });
    this.#out = out;
    this.folder = mkdtempSync(join(out, PREFIX));
  }

  /** Moves everything into place, and gives the paths. */
  commit(): string[] {
    return readdirSync(this.folder).map((name) => {
      const target = join(this.#out, name);
      // A folder cannot be renamed over another, so the old one steps aside first.
      if (statSync(target, { throwIfNoEntry: false })?.isDirectory())
        renameSync(target, join(this.folder, `.old-${name}`));
      renameSync(join(this.folder, name), target);
      return target;
    });
  }

  discard(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
