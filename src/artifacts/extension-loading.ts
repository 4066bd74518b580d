import type { Declaration } from '../library/declaration.ts';
import type { Declared } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import type { Place } from '../source/file.ts';
import { folderOf } from '../source/paths.ts';
import type { Artifacts, Mention } from './artifacts.ts';
import { isSettings } from './data-file.ts';
import { type BodyKind, EXTENSION_LIBRARY, IDENTIFIER } from './extension-arguments.ts';
import { declarationOf, type Offered, type RunningExtension, report } from './extension-call.ts';
import { outputSupport } from './extension-output.ts';
import { type Artifact, nodeFs, nodePath } from './home.ts';

/** What an extension declares, by name. */
export type Exports = ReadonlyMap<string, Declared>;

const BODY_KINDS: readonly BodyKind[] = ['parsed', 'math', 'verbatim', 'yaml'];
const loaded = new Slot(() => new Map<string, Exports | undefined>());

const isName = (name: string, kind: Offered['kind']) =>
  kind === 'environments'
    ? IDENTIFIER.test(name.replace(/\*$/, ''))
    : /^\p{L}[\p{L}\p{M}]*$/u.test(name) || [...new Intl.Segmenter().segment(name)].length === 1;

/** Throws a `SyntaxError` that says what was expected. */
function offerOf({ kind: written, name, signature, body }: Record<string, unknown>): Offered {
  const kind = written === 'environments' ? written : 'commands';
  if (typeof name !== 'string' || !isName(name, kind)) {
    const expected = kind === 'commands' ? 'letters, or one other character' : 'a word, perhaps with a * after it';
    throw new SyntaxError(`Expected a name that is ${expected}.`);
  }
  const known = BODY_KINDS.find((candidate) => candidate === (body ?? 'parsed'));
  if (!known) throw new SyntaxError(`Expected a body that is ${BODY_KINDS.join(', or ')}, not ${body}.`);
  return { kind, name, signature: String(signature ?? ''), body: kind === 'environments' ? known : undefined };
}

/** Where the extension's file first has one of these words. */
function placeIn(artifacts: Artifacts, artifact: Artifact, words: readonly unknown[]): Place | undefined {
  const file = artifacts.source(artifact);
  const offset = words.map((word) => (word ? file.text.indexOf(String(word)) : -1)).find((found) => found >= 0);
  return offset === undefined ? undefined : file.place(offset);
}

function fileToRun(
  { safe, diagnostics }: Artifacts,
  { home, path, title }: Artifact,
  place?: Place,
): string | undefined {
  if (safe && !home.bundled) {
    const hint = 'An extension is a program. If you trust it, build without --safe.';
    diagnostics.error(
      'extension-unsafe',
      `The extension ${title} is not bundled, so --safe does not run it`,
      place,
      hint,
    );
  } else if (home.folder === undefined) {
    const hint = 'Name the folder that the reader reads, in the option root.';
    diagnostics.error('extension-failed', `The extension ${title} is not on disk, so it cannot run`, place, hint);
  } else return nodeFs().realpathSync(nodePath().join(home.folder, path));
  return undefined;
}

/** Starts an extension and those that it uses, once each. Nothing of it is in the document's sight yet. */
export function loadExtension(
  parser: Parser,
  artifacts: Artifacts,
  mention: Mention,
  options: readonly string[] = [],
): Exports | undefined {
  const { diagnostics, runners, document } = artifacts;
  const artifact = artifacts.find('extension', mention);
  const file = artifact && fileToRun(artifacts, artifact, mention.place);
  if (!artifact || file === undefined) return undefined;
  const all = parser.state.get(loaded);
  const key = [file, ...options].join('\n');
  if (all.has(key)) return all.get(key);
  all.set(key, undefined);
  const { title } = artifact;
  const reply = runners.ask({ action: 'load', file });
  if (!report(reply, title, mention.place, diagnostics) || !isSettings(reply.result)) return undefined;

  const listed = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);
  const scope = new Map<string, Declared>();
  const folder = nodePath().resolve(document.home.folder ?? '', folderOf(document.path));
  const running: RunningExtension = { title, file, folder, options, scope, runners };
  const library = `${EXTENSION_LIBRARY}${title}${parser.registry.has(EXTENSION_LIBRARY + title) ? ` ${all.size}` : ''}`;
  const tables: Record<Offered['kind'], [string, Declaration][]> = { commands: [], environments: [] };
  const exports = new Map<string, Declared>();
  for (const entry of listed(reply.result.declared).filter(isSettings)) {
    try {
      const offered = offerOf(entry);
      const name = offered.name.normalize('NFC');
      if (exports.has(name)) throw new SyntaxError('A command and an environment cannot have the same name.');
      const declaration = declarationOf(running, offered);
      tables[offered.kind].push([name, declaration]);
      exports.set(name, { kind: offered.body ? 'environment' : 'command', name, library, declaration });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const place = placeIn(artifacts, artifact, [entry.signature, entry.name]) ?? mention.place;
      diagnostics.error(
        'signature-invalid',
        `The extension ${title} declares ${entry.name} wrongly`,
        place,
        error.message,
      );
    }
  }
  parser.load(outputSupport);
  const [commands, environments] = [Object.fromEntries(tables.commands), Object.fromEntries(tables.environments)];
  parser.registry.add({ name: library, commands, environments });
  // Set before its own dependencies are loaded, since two extensions may use each other.
  all.set(key, exports);
  for (const written of listed(reply.result.uses).map(String)) {
    const place = placeIn(artifacts, artifact, [written]) ?? mention.place;
    for (const [name, declared] of loadExtension(parser, artifacts, { written, from: artifact, place }) ?? [])
      scope.set(name, declared);
  }
  for (const [name, declared] of exports) scope.set(name, declared);
  return exports;
}
