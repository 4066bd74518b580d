import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import type { LoadedBook } from '../src/book/load.ts';

/** An editor saves a file in several steps. */
const SETTLE_MS = 15;
const IGNORED = /^(\.|#|node_modules$|dist$)|(~|\.lock|\.sw.|\.tmp)$/;

function subfolders(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries
      .filter((entry) => entry.isDirectory() && !IGNORED.test(entry.name))
      .map(({ name }) => join(folder, name));
  } catch {
    return [];
  }
}

export const filesOf = ({ root, files }: LoadedBook): string[] => [...files.used].map((path) => join(root, path));

export const lacksFiles = ({ diagnostics }: LoadedBook): boolean =>
  diagnostics.failed || diagnostics.all.some(({ ruleId }) => ruleId === 'file-missing');

/**
 * Calls `refresh` when files change, never twice at once. It watches their folders and not the files themselves,
 * since many editors save by putting a new file in the old one's place.
 */
export class Watcher {
  readonly #refresh: () => Promise<void>;
  #watchers: FSWatcher[] = [];
  #timer: NodeJS.Timeout | undefined;
  #running = Promise.resolve();
  #queued = false;
  #closed = false;

  constructor(refresh: () => Promise<void>) {
    this.#refresh = refresh;
  }

  /** With `awaited`, a new file near them counts as a change too. So does one in `folders`, always. */
  follow(files: readonly string[], awaited: boolean, folders: readonly string[] = []): void {
    if (this.#closed) return;
    const known = new Set(files);
    const near = [...new Set(files.map((file) => dirname(file)))];
    const open = new Set(awaited ? [...folders, ...near, ...near.flatMap(subfolders)] : folders);
    const old = this.#watchers;
    this.#watchers = [...new Set([...near, ...open])].flatMap((folder) => {
      try {
        const watcher = watch(folder, { persistent: false }, (_, name) => {
          if (!name || known.has(join(folder, name)) || (open.has(folder) && !IGNORED.test(name))) this.#changed();
        });
        return watcher.on('error', () => this.#changed());
      } catch {
        // The folder has gone, and the next reading says so.
        return [];
      }
    });
    for (const watcher of old) watcher.close();
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
    for (const watcher of this.#watchers) watcher.close();
  }

  #changed(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      if (this.#queued) return;
      this.#queued = true;
      this.#running = this.#running.then(() => {
        this.#queued = false;
        return this.#refresh();
      });
    }, SETTLE_MS);
  }
}
