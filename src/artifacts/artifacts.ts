import { decode } from '../source/decode.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import { type Place, SourceFile } from '../source/file.ts';
import type { Files } from '../source/files.ts';
import { extensionOf, folderOf, joinPath, stemOf } from '../source/paths.ts';
import { nearest } from '../source/suggest.ts';
import { type Artifact, holds, liesIn, nodeFs, nodePath, pathFrom } from './home.ts';
import { Lock } from './lock.ts';
import { bundledNames, bundledRelease, installedRelease, type Release, releaseIn } from './packages.ts';
import { type Coordinates, installLine, type Kind, packageNameOf, parseRequest } from './request.ts';
import { Runners } from './runner.ts';
import { isExact, isRange, satisfies, standsInFor } from './versions.ts';

export interface ArtifactOptions {
  /** The folder on disk that the reader reads. Without it there are no npm packages, and no extensions by path. */
  root?: string;
  /** Runs no extension but the bundled ones. */
  safe?: boolean;
}

/** A name as it was written, with the file that holds it. */
export interface Mention {
  written: string;
  from: Artifact;
  place?: Place;
  /** Not the document's own choice, so the lock file has no say in it. */
  unlocked?: boolean;
}

const byFiles = new WeakMap<Files, Artifacts>();

/** Finds the types, styles and extensions of one document, and holds them to its lock file. */
export class Artifacts {
  readonly document: Artifact;
  readonly files: Files;
  readonly diagnostics: Diagnostics;
  readonly safe: boolean;
  readonly runners = new Runners();
  /** What `\DocumentStyle` names. */
  style: Mention | undefined;
  /** The style that the document's type brings. */
  typeStyle: Mention | undefined;
  readonly #lockPath: string;
  #lock: Lock | undefined;

  /** Those that were made for a document's files before it was read. */
  static of(files: Files): Artifacts | undefined {
    return byFiles.get(files);
  }

  /** `path` is the main file's. Whoever makes one stops its `runners` once the document is parsed. */
  constructor(path: string, files: Files, diagnostics: Diagnostics, { root, safe = false }: ArtifactOptions) {
    this.document = { title: path, home: { reader: files.reader, folder: root }, path, chain: [] };
    this.files = files;
    this.diagnostics = diagnostics;
    this.safe = safe;
    this.#lockPath = joinPath(folderOf(path), `${stemOf(path)}.lock`);
    byFiles.set(files, this);
  }

  /** A LaTeX manuscript has none. */
  get lock(): Lock | undefined {
    if (this.diagnostics.lenient || extensionOf(this.document.path) === 'lock') return undefined;
    const path = this.#lockPath;
    this.#lock ??= new Lock(holds(this.document.home, path) ? this.files.source(path) : undefined, this.diagnostics);
    return this.#lock;
  }

  /** Brings the lock file up to date, if it can be written. */
  writeLock(): void {
    const { folder } = this.document.home;
    const text = this.diagnostics.failed ? undefined : this.lock?.changed();
    if (folder === undefined || text === undefined) return;
    const path = nodePath().join(folder, this.#lockPath);
    const draft = `${path}.${process.pid}`;
    try {
      // Renaming replaces a symbolic link, where writing would follow it.
      nodeFs().writeFileSync(draft, text, { flag: 'wx' });
      try {
        nodeFs().renameSync(draft, path);
      } finally {
        nodeFs().rmSync(draft, { force: true });
      }
    } catch {
      // The source folder may be read-only.
    }
  }

  /** What is wrong is reported at the mention. */
  find(kind: Kind, mention: Mention): Artifact | undefined {
    const request = parseRequest(mention.written);
    if (request && 'path' in request) return this.#atPath(kind, request.path, mention);
    if (request && (request.version === undefined || isRange(request.version)))
      return this.#atCoordinates(kind, request, mention);
    const message = request
      ? `"${request.version}" is not a version or a range, such as 1.2.0 or ^1.2`
      : `"${mention.written}" is not the name of ${kind === 'extension' ? 'an' : 'a'} ${kind}`;
    const hint = 'Write namespace:name:version, or a path that starts with ./ or ../';
    this.diagnostics.error('artifact-invalid', message, mention.place, hint);
    return undefined;
  }

  source({ home, path }: Artifact): SourceFile {
    if (home === this.document.home) return this.files.source(path);
    const root = this.document.home.folder;
    const shown = root && home.folder ? pathFrom(root, nodePath().join(home.folder, path)) : path;
    const file = new SourceFile(shown, decode(home.reader.read(path)).text);
    if (!home.bundled) this.files.sources.set(shown, file);
    return file;
  }

  /** A file that another names by its relative path. */
  fileBeside(written: string, from: Artifact, place: Place | undefined): Artifact | undefined {
    const path = joinPath(folderOf(from.path), written);
    const found = from.home.reader.stat(path);
    const inProject = from.home === this.document.home;
    if (typeof found === 'number') {
      if (inProject) this.files.used.add(path);
      return { ...from, title: from.home.package ? `${from.home.package}/${path}` : written, path };
    }
    if (found === 'missing') this.diagnostics.error('file-missing', `Cannot find the file ${written}`, place);
    else if (!inProject) this.diagnostics.error('file-outside-root', `${written} lies outside its package`, place);
    else {
      const hint = 'Move the file below the root, or name a wider root with --root.';
      this.diagnostics.error('file-outside-root', `${written} lies outside the project's root`, place, hint);
    }
    return undefined;
  }

  #atPath(kind: Kind, written: string, { from, place }: Mention): Artifact | undefined {
    const named = joinPath(folderOf(from.path), written);
    const { path } = holds(from.home, named) ? {} : releaseIn(from.home, named, kind);
    if (path === undefined) return this.fileBeside(written, from, place);
    if (from.home === this.document.home) this.files.used.add(path);
    return { ...from, title: written, path };
  }

  #installed(kind: Kind, request: Coordinates, { home, path }: Artifact): Release | undefined {
    if (home.folder === undefined) return undefined;
    const release = installedRelease(kind, request, nodePath().join(home.folder, folderOf(path)));
    const root = this.document.home.folder ?? '';
    // A stranger's link in node_modules could lead anywhere.
    return this.safe && release && !liesIn(root, release.home.folder ?? '') ? undefined : release;
  }

  #atCoordinates(kind: Kind, request: Coordinates, mention: Mention): Artifact | undefined {
    const name = `${request.namespace}:${request.name}`;
    const bundled = bundledRelease(kind, request);
    const fits = bundled && standsInFor(bundled.version, request.version);
    const release = fits ? bundled : this.#installed(kind, request, mention.from);
    const refuse = (ruleId: string, message: string, hint: string) =>
      void this.diagnostics.error(ruleId, message, mention.place, hint);
    const install = `Run: ${installLine(request)}`;
    if (!release && bundled) {
      const message = `The ${kind} ${name} comes with finl as version ${bundled.version}, not ${request.version}`;
      return refuse('artifact-version', message, `Ask for ${name}:${bundled.version}, or upgrade finl.`);
    }
    if (!release) {
      const known = bundledNames(kind);
      const short = name.replace(/^finl:/, '');
      const meant = nearest(short, known) ?? known.find((other) => other.endsWith(`:${short}`));
      const offer = request.namespace === 'finl' ? `The bundled ${kind}s are ${known.join(', ')}. ` : '';
      const hint = meant ? `Did you mean ${meant}? If not, run: ${installLine(request)}` : offer + install;
      return refuse('artifact-missing', `The ${kind} ${name} is not installed`, hint);
    }
    if (!fits && !satisfies(release.version, request.version))
      return refuse(
        'artifact-version',
        `${name} is installed as version ${release.version}, not ${request.version}`,
        install,
      );
    if (release.path === undefined) {
      const hint = `Its package.json should name the file, as in "finl": { "${kind}": "…" }.`;
      return refuse('artifact-missing', `The package ${packageNameOf(request)} holds no ${kind}`, hint);
    }
    const chain = [...mention.from.chain, name];
    const open = request.version === undefined || !isExact(request.version);
    if (open && !mention.unlocked && !mention.from.home.bundled) this.#hold(kind, chain.join(' > '), request, release);
    return { title: `${name}:${release.version}`, home: release.home, path: release.path, chain };
  }

  #hold(kind: Kind, key: string, request: Coordinates, { version, home }: Release): void {
    const { lock } = this;
    const stored = lock?.stored(kind, key);
    // An author who asks for another range has chosen to move on.
    if (!stored || !satisfies(stored.version, request.version)) {
      lock?.use(kind, key, version);
      return;
    }
    lock?.use(kind, key, stored.version);
    if (home.bundled ? standsInFor(version, stored.version) : version === stored.version) return;
    const stay = home.bundled ? 'use a finl that has it' : `run: ${installLine(request, stored.version)}`;
    this.diagnostics.error(
      'artifact-locked',
      `The ${kind} ${key} is locked to version ${stored.version}, but ${version} is installed`,
      stored.place,
      `To move on to ${version}, delete this line. To stay with ${stored.version}, ${stay}`,
    );
  }
}
