import { existsSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const PREFIX = '.finl-staging-';
const REPLACED = 'replaced';
const NEW = 'new';

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'EPERM';
  }
}

/** Removes a staging folder, after putting back an edition that had stepped aside and was never replaced. */
function clear(folder: string, out: string): void {
  const aside = join(folder, REPLACED);
  for (const name of existsSync(aside) ? readdirSync(aside) : []) {
    if (!existsSync(join(out, name))) renameSync(join(aside, name), join(out, name));
  }
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** Editions are written to a folder beside their place, and moved there only when all of them are whole. */
export class Staging {
  /** Where to write. */
  readonly folder: string;
  readonly #own: string;
  readonly #out: string;

  constructor(out: string) {
    mkdirSync(out, { recursive: true });
    for (const name of readdirSync(out)) {
      const pid = name.startsWith(PREFIX) ? Number.parseInt(name.slice(PREFIX.length), 10) : 0;
      if (pid > 0 && !isRunning(pid)) clear(join(out, name), out);
    }
    this.#out = out;
    this.#own = mkdtempSync(join(out, `${PREFIX}${process.pid}-`));
    this.folder = join(this.#own, NEW);
    mkdirSync(this.folder);
    mkdirSync(join(this.#own, REPLACED));
  }

  /** Moves everything into place, and gives the paths. */
  commit(): string[] {
    return readdirSync(this.folder).map((name) => {
      const [source, target] = [join(this.folder, name), join(this.#out, name)];
      // A folder cannot be renamed over anything, so what is there steps aside first.
      if (lstatSync(source).isDirectory() && lstatSync(target, { throwIfNoEntry: false }))
        renameSync(target, join(this.#own, REPLACED, name));
      renameSync(source, target);
      return target;
    });
  }

  discard(): void {
    clear(this.#own, this.#out);
  }
}
