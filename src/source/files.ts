import { cleaned, type Decoded, declaredEncoding, decode } from './decode.ts';
import type { Diagnostics } from './diagnostics.ts';
import { type Place, SourceFile } from './file.ts';
import { forecastBytes } from './forecast.ts';
import { MAX_SOURCE_BYTES } from './limits.ts';
import { folderOf, joinPath } from './paths.ts';

/** Once this much has been read, it is worth finding out how much more there is. */
const LARGE_SOURCE = 4 * 1024 * 1024;
const PREAMBLE_BYTES = 200_000;
const NAMES_A_FILE = /\\(?:input|include|usepackage|documentclass)(?:\[[^[\]]*\])?\{([^{}]+)\}/g;

/** How the core reaches files. Paths are relative to the root. */
export interface FileReader {
  /** The file's size in bytes, or why it cannot be read. */
  stat(path: string): number | 'missing' | 'outside';
  read(path: string): Uint8Array;
}

export const noFiles: FileReader = {
  stat: () => 'missing',
  read: (path) => {
    throw new Error(`No file reader was given, so ${path} cannot be read`);
  },
};

export interface Search {
  /** Tried in order on the end of the name. */
  suffixes?: readonly string[];
  /** Tried after the current folders, relative to each of them. */
  folders?: readonly string[];
  /** A file that need not exist is not reported as missing. */
  optional?: boolean;
}

/** The files of one document: finding them below the root, decoding them, and remembering which were used. */
export class Files {
  readonly reader: FileReader;
  /** Where names are looked up, innermost first. The last is the main file's folder. */
  readonly folders: string[];
  /** Every text file read so far, by path. */
  readonly sources = new Map<string, SourceFile>();
  /** Every path that was found, images too. A change to one of them outdates the build. */
  readonly used = new Set<string>();
  /** The encoding that the document declares for files that are not UTF-8. */
  encoding: string | undefined;
  bytesRead = 0;
  readonly #written = new Map<string, SourceFile>();
  readonly #diagnostics: Diagnostics;
  readonly #mainPath: string;

  constructor(reader: FileReader, mainPath: string, diagnostics: Diagnostics) {
    this.reader = reader;
    this.folders = [folderOf(mainPath)];
    this.#diagnostics = diagnostics;
    this.#mainPath = mainPath;
  }

  find(name: string, place: Place | undefined, search: Search = {}): string | undefined {
    let outside = false;
    for (const suffix of search.suffixes ?? ['']) {
      for (const base of this.folders) {
        for (const folder of ['', ...(search.folders ?? [])]) {
          const path = this.#spelled(joinPath(joinPath(base, folder), name + suffix));
          if (this.#written.has(path)) return path;
          const found = this.reader.stat(path);
          if (typeof found === 'number') {
            this.used.add(path);
            return path;
          }
          outside ||= found === 'outside' && folder === '';
        }
      }
    }
    if (outside) {
      const hint = 'Move the file below the root, or name a wider root with --root.';
      this.#diagnostics.error('file-outside-root', `${name} lies outside the project's root`, place, hint);
    } else if (!search.optional) {
      this.#diagnostics.fault('file-missing', `Cannot find the file ${name}`, place);
    }
    return undefined;
  }

  /** The text at a path that `find` returned. */
  source(path: string, place?: Place): SourceFile {
    const known = this.#written.get(path) ?? this.sources.get(path);
    const size = known?.text.length ?? this.reader.stat(path);
    this.count(typeof size === 'number' ? size : 0, place);
    if (known) return known;
    const bytes = this.reader.read(path);
    const decoded = decode(bytes, () => this.encoding ?? this.#encodingFromPreamble(bytes));
    this.used.add(path);
    return this.#keep(path, decoded, place);
  }

  /** Takes text that was never saved as the file at a path. */
  adopt(path: string, text: string): SourceFile {
    this.count(text.length);
    return this.#keep(path, cleaned(text), undefined);
  }

  #keep(path: string, { text, guessed, invalid, binary }: Decoded, place: Place | undefined): SourceFile {
    const file = new SourceFile(path, text);
    const diagnostics = this.#diagnostics;
    this.sources.set(path, file);
    if (binary) diagnostics.error('file-binary', `${path} is not a text file`, place ?? file.place(0));
    if (guessed) {
      const hint = 'Save the file as UTF-8.';
      diagnostics.warn('encoding-guessed', `${path} is not UTF-8, and was read as ${guessed}`, file.place(0), hint);
    }
    if (invalid) {
      const others = invalid.count > 1 ? `, and so are ${invalid.count - 1} more in this file` : '';
      const hint = 'Delete it, or type it again and save the file as UTF-8.';
      diagnostics.warn(
        'character-invalid',
        `This character is a control character or is damaged${others}`,
        file.place(invalid.offset),
        hint,
      );
    }
    return file;
  }

  /** The main file is decoded before its preamble is read, and may leave inputenc to a file that it names. */
  #encodingFromPreamble(bytes: Uint8Array): string | undefined {
    if (this.sources.size > 0) return undefined;
    const start = new TextDecoder().decode(bytes.subarray(0, PREAMBLE_BYTES));
    for (const name of new Set(Array.from(start.matchAll(NAMES_A_FILE), (match) => match[1]))) {
      for (const suffix of ['.tex', '.sty', '.cls', '']) {
        const path = joinPath(this.folders.at(-1) ?? '', name + suffix);
        const size = this.reader.stat(path);
        const encoding = typeof size === 'number' && size < PREAMBLE_BYTES && declaredEncoding(this.reader.read(path));
        if (encoding) return encoding;
      }
    }
    return undefined;
  }

  /** Accents in a file's name may be saved composed or decomposed, and in its folder's name the other way. */
  #spelled(path: string): string {
    const decomposed = path.normalize('NFD');
    if (decomposed === path.normalize('NFC') || this.#written.has(path)) return path;
    const [composed, cut] = [path.normalize('NFC'), path.lastIndexOf('/') + 1];
    const mixed = (folder: string, name: string) =>
      path.slice(0, cut).normalize(folder) + path.slice(cut).normalize(name);
    const spellings = [path, composed, decomposed, mixed('NFC', 'NFD'), mixed('NFD', 'NFC')];
    return spellings.find((spelling) => this.reader.stat(spelling) !== 'missing') ?? path;
  }

  count(bytes: number, place?: Place): void {
    const wasSmall = this.bytesRead <= LARGE_SOURCE;
    this.bytesRead += bytes;
    const foreseen = wasSmall && this.bytesRead > LARGE_SOURCE ? forecastBytes(this.reader, this.#mainPath) : 0;
    if (Math.max(this.bytesRead, foreseen) > MAX_SOURCE_BYTES) {
      this.#diagnostics.exceed(`The source is larger than the limit of ${MAX_SOURCE_BYTES / 1024 / 1024} MB`, place);
    }
  }

  /** Keeps a file that the document writes in memory, where a later `\input` finds it. */
  write(name: string, text: string): void {
    const path = joinPath(this.folders.at(-1) ?? '', name);
    this.#written.set(path, new SourceFile(path, text));
  }
}
