import { stringify } from 'yaml';
import type { Document } from '../document/tree.ts';
import { walk } from '../document/walk.ts';
import type { SyntaxRoot } from '../parse/syntax.ts';
import { Reading } from '../read.ts';
import type { Diagnostic } from '../source/diagnostics.ts';
import type { Place } from '../source/file.ts';
import type { FileReader } from '../source/files.ts';
import { folderOf, joinPath, stemOf } from '../source/paths.ts';
import { layOut } from './layout.ts';
import { missingPackages, setAsideUnknown } from './repairs.ts';
import { loadLine, type Manuscript, rewrites, SET_ASIDE } from './rewrites.ts';
import { COMMAND, edited, masked, nodesOf, tally, verbatimRanges } from './source-text.ts';

export interface Migration {
  /** The main file, at the top of the new folder. */
  main: string;
  files: Map<string, Uint8Array>;
  /** The lines that became comments. */
  setAside: { file: string; line: number; text: string }[];
  /** What finl says of the new files. */
  diagnostics: readonly Diagnostic[];
  /** Where their text first departs from the manuscript's. */
  difference?: { place?: Place; was: string; now: string };
}

const MOST_TRIALS = 4;
const WORDS_SHOWN = 8;

function wordsOf(document: Document): { word: string; place?: Place }[] {
  const words: { word: string; place?: Place }[] = [];
  walk(document, (node, ancestors) => {
    // The contents only repeat the headings, and finl lists the bibliography there.
    if (node.type !== 'text' && node.type !== 'formula') return node.type !== 'contents';
    const place = node.position ?? ancestors.findLast(({ position }) => position)?.position;
    for (const word of (node.type === 'text' ? node.value : node.tex).match(/\S+/g) ?? []) words.push({ word, place });
    return true;
  });
  return words;
}

function firstDifference(before: Document, after: Document): Migration['difference'] {
  const [was, now] = [wordsOf(before), wordsOf(after)];
  const at = (was.length > now.length ? was : now).findIndex((_, index) => was[index]?.word !== now[index]?.word);
  const shown = (words: typeof was) =>
    words
      .slice(at, at + WORDS_SHOWN)
      .map(({ word }) => word)
      .join(' ');
  return at < 0 ? undefined : { place: now[at]?.place, was: shown(was), now: shown(now) };
}

function librariesIn(root: SyntaxRoot): Set<string> {
  const names = new Set<string>();
  for (const node of nodesOf(root)) if ('library' in node && node.library) names.add(node.library);
  return names;
}

/** Rewrites a manuscript that has been read. Nothing is written: the result holds every file. */
export function migrate(path: string, original: Reading, tree: SyntaxRoot, document: Document, now: Date): Migration {
  const { sources, used, reader } = original.files;
  const home = folderOf(path);
  const { moved, renamed, climb } = layOut(path, original.files);
  const verbatim = verbatimRanges(tree);
  const live = new Map(
    [...renamed.keys()].map((old) => [old, masked(sources.get(old)?.text ?? '', verbatim.get(old))]),
  );

  const texts = new Map<string, string>();
  const { type, styleHints = {} } = document.metadata;
  const style = `${stemOf(path)}-style.yaml`;
  if (Object.keys(styleHints).length > 0) texts.set(style, stringify({ extends: `finl:${type}`, ...styleHints }));
  const manuscript: Manuscript = {
    heading: `\\DocumentType{${type}}${texts.has(style) ? `\n\\DocumentStyle{./${style}}` : ''}`,
    local: (file) => renamed.get(joinPath(home, file))?.replace(/\.finl$/, ''),
    uses: tally(live.values(), COMMAND),
    definitions: tally(live.values(), /\\(?:[gex]?def|let|(?:re)?newcommand\*?)\s*\{?\\([\p{L}@]+)/gu),
    climb,
    classOptions: /\\documentclass\s*\[([^\]]*)/.exec(live.get(path) ?? '')?.[1]?.match(/[^\s,\0]+/g) ?? [],
  };
  for (const [old, name] of renamed) {
    const text = sources.get(old)?.text ?? '';
    texts.set(name, edited(text, rewrites(text, live.get(old) ?? '', manuscript)));
  }

  const main = renamed.get(path) ?? path;
  const originals = new Map([...used].map((old) => [moved(old), old]));
  const bytesOf = (name: string) => {
    const old = originals.get(name) ?? '';
    const text = texts.get(name) ?? sources.get(old)?.text;
    return text === undefined ? reader.read(old) : new TextEncoder().encode(text);
  };
  const trialReader: FileReader = {
    stat: (name) =>
      texts.get(name)?.length ?? (originals.has(name) ? reader.stat(originals.get(name) ?? '') : 'missing'),
    read: bytesOf,
  };
  const libraries = librariesIn(tree);
  for (let trials = 1; ; trials++) {
    const trial = new Reading(main, { reader: trialReader, now, safe: true });
    const result = trial.resolve(trial.parse());
    const diagnostics = trial.diagnostics.all;
    if (
      trials < MOST_TRIALS &&
      repair(main, trial, texts, missingPackages(diagnostics, original.diagnostics.all, libraries))
    )
      continue;
    const needed = [...originals]
      .filter(([name, old]) => !renamed.has(old) || trial.files.used.has(name))
      .map(([name]) => name);
    const setAside = [...texts].flatMap(([file, text]) =>
      text.split(/\r\n?|\n/).flatMap((line, at) => {
        const [, rest] = line.split(`% ${SET_ASIDE}`);
        return rest === undefined ? [] : { file, line: at + 1, text: rest };
      }),
    );
    const files = new Map([...needed, ...texts.keys()].map((name) => [name, bytesOf(name)]));
    return { main, files, setAside, diagnostics, difference: firstDifference(document, result) };
  }
}

/** Says whether it changed anything. */
function repair(main: string, trial: Reading, texts: Map<string, string>, wanted: readonly string[]): boolean {
  const diagnostics = trial.diagnostics.all;
  const missing = wanted.filter((name) => !texts.get(main)?.includes(`{latex:${name}}`));
  if (missing.length > 0) {
    const lines = missing.map((name) => `\n${loadLine(name)}`).join('');
    texts.set(main, texts.get(main)?.replace(/\\DocumentType\{\w+\}/, (line) => line + lines) ?? '');
    return true;
  }
  let changed = false;
  const preamble = new Set([main]);
  for (const name of preamble) {
    const file = trial.files.sources.get(name);
    if (!file) continue;
    const [live = ''] = masked(file.text).split(/\\begin\s*\{document\}/);
    for (const [, named] of live.matchAll(/\\input\{([^{}]*)\}/g)) preamble.add(joinPath('', `${named}.finl`));
    const edits = setAsideUnknown(file, live.length, diagnostics);
    if (edits.length > 0) texts.set(name, edited(file.text, edits));
    changed ||= edits.length > 0;
  }
  return changed;
}
