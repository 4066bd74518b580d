import { stringify } from 'yaml';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Place, SourceFile } from '../source/file.ts';
import { DataFile, isSettings, keyHint } from './data-file.ts';
import type { Kind } from './request.ts';
import { isExact } from './versions.ts';

const LOCK_VERSION = 1;
const HEAD = '# Written by finl. Keep it with the document. Delete a line to move on to the installed version.\n';
const KINDS: readonly Kind[] = ['type', 'style', 'extension'];
const KEYS = ['lockVersion', ...KINDS.map((kind) => `${kind}s`)];
const START_AGAIN = 'Mend the line, or delete the file to have it written again.';

export interface Locked {
  version: string;
  place: Place;
}

type Table<Value> = Record<Kind, Map<string, Value>>;

const emptyTable = <Value>(): Table<Value> => ({ type: new Map(), style: new Map(), extension: new Map() });

/** The versions that a document's open requests resolved to. */
export class Lock {
  readonly #stored = emptyTable<Locked>();
  readonly #used = emptyTable<string>();

  constructor(file: SourceFile | undefined, diagnostics: Diagnostics) {
    const data = file && DataFile.read(file, 'lock-invalid', diagnostics);
    if (!data) return;
    const invalid = (message: string, path: string[], hint = START_AGAIN) =>
      diagnostics.error('lock-invalid', message, data.placeOf(path), hint);
    const { lockVersion } = data.settings;
    if (lockVersion !== LOCK_VERSION) {
      const hint = Number(lockVersion) > LOCK_VERSION ? 'A later finl wrote this file. Upgrade finl.' : START_AGAIN;
      invalid(`Expected lockVersion: ${LOCK_VERSION}`, ['lockVersion'], hint);
      return;
    }
    for (const [key, entries] of Object.entries(data.settings)) {
      const kind = KINDS.find((known) => `${known}s` === key);
      if (!KEYS.includes(key)) invalid(`Unknown key ${key}`, [key], keyHint(key, KEYS));
      if (!kind || entries === null) continue;
      if (!isSettings(entries)) invalid('Expected names and versions, as in "acme:tides: 1.2.0"', [key]);
      for (const [name, version] of Object.entries(isSettings(entries) ? entries : {})) {
        if (typeof version === 'string' && isExact(version))
          this.#stored[kind].set(name, { version, place: data.placeOf([key, name]) });
        else invalid(`Expected a version such as 1.2.0 for ${name}`, [key, name]);
      }
    }
  }

  stored(kind: Kind, name: string): Locked | undefined {
    return this.#stored[kind].get(name);
  }

  use(kind: Kind, name: string, version: string): void {
    this.#used[kind].set(name, version);
  }

  /** Carries over entries that this build did not come to. */
  keep(kind: Kind): void {
    for (const [name, { version }] of this.#stored[kind]) this.use(kind, name, version);
  }

  /** The file's new text, unless it holds just this already. */
  changed(): string | undefined {
    const same = (kind: Kind) =>
      this.#used[kind].size === this.#stored[kind].size &&
      [...this.#used[kind]].every(([name, version]) => this.stored(kind, name)?.version === version);
    if (KINDS.every(same)) return undefined;
    const sections = KINDS.filter((kind) => this.#used[kind].size > 0).map((kind) => [
      `${kind}s`,
      new Map([...this.#used[kind]].sort(([a], [b]) => (a < b ? -1 : 1))),
    ]);
    return HEAD + stringify({ lockVersion: LOCK_VERSION, ...Object.fromEntries(sections) });
  }
}
