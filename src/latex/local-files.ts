import type { Library } from '../library/declaration.ts';
import { goesBeyond } from '../parse/beyond.ts';
import { lexicalRules } from '../parse/categories.ts';
import { takeHooks } from '../parse/environments.ts';
import type { Macro, Meaning } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import { isInternal, STRUCTURAL } from '../parse/restating.ts';
import { Slot } from '../parse/scope.ts';
import { makeToken, placeOf, type Token } from '../parse/token.ts';
import type { SourceFile } from '../source/file.ts';
import { type LocalFile, localFiles } from './options.ts';

/**
 * A `.sty` or `.cls` beside the manuscript. It may be any published package, and what finl cannot follow in it must
 * not spoil the reading of the book.
 */

const CORE = [
  ...STRUCTURAL,
  ...'begin end document par \\ [ ] ( ) tabular array emph textbf textit newcommand renewcommand usepackage'.split(' '),
];
/** Every manuscript counts on the usual categories of these. */
const SYNTAX = '\\{}$&#% \t\r:_~';

/** How to end each file being read, innermost last. */
const endings = new Slot<(() => void)[]>(() => []);

export function findLocal(parser: Parser, name: string, at: Token): SourceFile | undefined {
  const path = parser.files.find(name, placeOf(at), { optional: true });
  return path === undefined ? undefined : parser.files.source(path, placeOf(at));
}

const usesInternals = (meaning: Meaning | undefined) =>
  meaning?.kind !== 'macro' ||
  meaning.body.length === 0 ||
  meaning.body.some(({ kind, text }) => kind === 'command' && isInternal(text));

/** Whether a macro calls internals other than those that finl itself provides. */
const leansOnInternals = (parser: Parser, { body }: Macro) =>
  body.some(({ kind, text }) => {
    const meaning = kind === 'command' && isInternal(text) ? (parser.meanings.get(text) ?? 'unknown') : undefined;
    const isRelax = meaning !== 'unknown' && meaning?.kind === 'command' && meaning.name === 'relax';
    return meaning === 'unknown' || isRelax || (meaning?.kind === 'macro' && meaning.body[0]?.file.bundled === false);
  });

/** Reads the file next, with `@` as a letter. */
export function readLocal(
  parser: Parser,
  source: SourceFile,
  name: string,
  options: readonly string[],
  at: Token,
): void {
  const { meanings, state, tree } = parser;
  const file: LocalFile = { name, isClass: source.path.endsWith('.cls'), options, declared: new Map(), atEnd: [] };
  const { rules } = parser;
  const { top } = tree;
  const before = CORE.flatMap((key) => [key, `end${key}`]).map((key) => [key, meanings.get(key)] as const);
  state.get(localFiles).push(file);
  state.get(endings).push(() => {
    state.get(localFiles).pop();
    tree.abandonAbove(top);
    const kept = [...(parser.rules.categories ?? [])].filter(([character]) => !SYNTAX.includes(character));
    const categories = new Map([...(rules.categories ?? []), ...kept]);
    state.set(lexicalRules, {
      ...parser.rules,
      atIsLetter: rules.atIsLetter,
      categories: categories.size > 0 ? categories : undefined,
    });
    parser.input.push(file.atEnd);
    if (!goesBeyond(parser, source)) return;
    for (const [key, meaning] of before) {
      const now = meanings.get(key);
      const isOwn = now?.kind === 'command' || now?.kind === 'environment' || now?.kind === 'end';
      const broken = now?.kind === 'macro' ? !now.body[0]?.file.bundled && usesInternals(now) : !isOwn;
      if (meaning && broken) meanings.set(key, meaning, true);
    }
    for (const key of [...meanings.keys()]) {
      const [now, original] = [meanings.get(key), parser.original(key)];
      if (
        !original ||
        now?.kind !== 'macro' ||
        !now.body.some((token) => token.file === source) ||
        !leansOnInternals(parser, now)
      )
        continue;
      meanings.set(key, original, true);
      if (original.kind === 'environment') meanings.set(`end${key}`, { kind: 'end', of: original }, true);
    }
  });
  parser.input.push([makeToken('command', 'end of local file', at)]);
  parser.include(source, at);
  parser.input.push([makeToken('command', 'makeatletter', at)]);
}

export const localFileEnds: Library = {
  name: 'local files',
  texOnly: true,
  commands: {
    'end of local file': { read: (_, parser) => parser.state.get(endings).pop()?.() },
    /** The end of the preamble. */
    'finl@overrides': {
      read(call, parser) {
        const source = findLocal(parser, 'finl.sty', call.token);
        if (source) readLocal(parser, source, 'finl', [], call.token);
        // What such a file keeps for later is run where it gives no text, since that text would be its settings.
        const misread = (file: SourceFile) => goesBeyond(parser, file);
        takeHooks(parser, 'end', 'document', misread);
        const code = takeHooks(parser, 'begin', 'document', misread);
        const { top } = parser.tree;
        parser.state.get(endings).push(() => parser.tree.abandonAbove(top));
        parser.input.push([...code, makeToken('command', 'end of local file', call.token)]);
      },
    },
  },
};
