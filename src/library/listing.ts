import type { CodeBlock, CodeLine, Inline } from '../document/tree.ts';
import { plainText, text } from '../document/walk.ts';
import { highlight, type Run, type Vocabulary } from '../highlight/index.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import type { SyntaxNode } from '../parse/syntax.ts';
import { grouped, makeToken, type Token } from '../parse/token.ts';
import { type Builder, currentFont } from '../resolve/builder.ts';
import type { Call } from '../resolve/call.ts';
import { type Content, flatten } from '../resolve/flow.ts';
import { BODY_FONT } from '../resolve/fonts.ts';
import {
  commonIndent,
  type Escape,
  expandTabs,
  type LineRange,
  linesIn,
  MARKUP,
  markupReader,
  TAB_WIDTH,
  takeEscapes,
  withCommands,
} from './code-source.ts';

/** What every command for code comes down to, whichever package's options it was written with. */
export interface ListingSettings {
  language?: string;
  vocabulary?: Vocabulary;
  numbered?: boolean;
  /** `last` goes on from the listing before. */
  firstNumber?: number | 'last';
  ranges?: readonly LineRange[];
  withoutMarkers?: boolean;
  /** The numbers of the lines that stand out. */
  marked?: readonly LineRange[];
  gobble?: number | 'auto';
  tabWidth?: number;
  showSpaces?: boolean;
  escapes?: readonly Escape[];
  /** The three characters of `withCommands`. */
  commandCharacters?: string;
  /** Characters that are shown as something else. */
  replacements?: ReadonlyMap<string, readonly Token[]>;
  /** Markup that stands with the code as a float: its caption and label. */
  caption?: readonly Token[];
  captionBelow?: boolean;
  floats?: boolean;
}

interface ListingFacts extends Pick<ListingSettings, 'language' | 'vocabulary' | 'captionBelow' | 'floats'> {
  /** With `MARKUP` for each group of the argument `markup`. */
  code: string;
  firstLine?: number;
  marked: number[];
  /** What each group of the argument `replacements` stands for. */
  replaced: string[];
  showSpaces?: boolean;
}

const MARKED_LINE = '#fff3bf';
/** Holds the number of the last line shown. */
const LINE_COUNTER = 'code line';

function shownLines(source: Token, settings: ListingSettings): { lines: string[]; first: number } {
  const all = source.text
    .replaceAll(MARKUP, '\uFFFD')
    .normalize('NFC')
    .split(/\r\n?|\n/);
  const chosen = linesIn(all, settings.ranges ?? [[]], !settings.withoutMarkers);
  const lines = chosen.map((index) => all[index] ?? '');
  while (lines.length > 1 && lines.at(-1)?.trim() === '') lines.pop();
  // An environment's body has already lost the indentation of its last line.
  const typed = source.file.text.slice(source.start, source.end);
  const lost = typed === source.text ? 0 : (/\n([ \t]*)$/.exec(typed)?.[1]?.length ?? 0);
  const gobble = settings.gobble === 'auto' ? commonIndent(lines) : Math.max(0, (settings.gobble ?? 0) - lost);
  return {
    lines: lines.map((line) => expandTabs(line.slice(gobble), settings.tabWidth ?? TAB_WIDTH)),
    first: (chosen[0] ?? 0) + 1,
  };
}

/** Chooses what is shown of `source`, and attaches whatever in and around it is markup. */
export function readListing(call: RawCall, parser: Parser, source: Token, settings: ListingSettings): ListingFacts {
  const { counters } = parser;
  const { lines, first } = shownLines(source, settings);
  const start = settings.firstNumber === 'last' ? counters.value(LINE_COUNTER) + 1 : (settings.firstNumber ?? first);
  const held: string[] = [];
  const commands = settings.commandCharacters;
  const hasCommands = (line: string) => [...(commands ?? '')].some((character) => line.includes(character));
  const code = commands
    ? lines.map((line) => (hasCommands(line) && held.push(line) ? MARKUP : line)).join('\n')
    : takeEscapes(lines.join('\n'), settings.escapes ?? [], held);
  const lineOf = code.split('\n').flatMap((line, index) =>
    line
      .split(MARKUP)
      .slice(1)
      .fill(String(start + index)),
  );
  const read = markupReader(parser, source);
  const markup = held.flatMap((piece, index) => {
    const tokens = commands ? withCommands(read, piece, commands, source) : read(piece);
    return grouped([...parser.tokenize(String.raw`\finl@codeline{#1}`, lineOf[index] ?? ''), ...tokens], source);
  });
  if (markup.length > 0) call.attach('markup', markup);
  const replacements = [...(settings.replacements ?? [])].filter(([typed]) => code.includes(typed));
  if (replacements.length > 0) {
    const groups = replacements.flatMap(([, tokens]) => grouped(tokens, source));
    call.attach('replacements', groups);
  }
  if (settings.caption) call.attach('caption', settings.caption);
  if (settings.numbered) counters.set(LINE_COUNTER, start + lines.length - 1);
  const offset = (end: number | string | undefined) => (typeof end === 'number' ? end - start + 1 : end);
  const { language, vocabulary, captionBelow, floats, showSpaces } = settings;
  return {
    code,
    firstLine: settings.numbered ? start : undefined,
    marked: linesIn(lines, settings.marked?.map(([from, to]) => [offset(from), offset(to)]) ?? []),
    replaced: replacements.map(([typed]) => typed),
    ...{ language, vocabulary, captionBelow, floats, showSpaces },
  };
}

/** An argument that was read verbatim, as one token. */
export const verbatimToken = (call: RawCall, name: string): Token =>
  call.tokens(name)[0] ?? makeToken('literal', '', call.token);

/** The whole of the file that the argument `file` names. */
export function fileToken(call: RawCall, parser: Parser, folders?: readonly string[]): Token | undefined {
  const name = call.text('file').replace(/^"(.*)"$/, '$1');
  const path = parser.files.find(name, call.place, { suffixes: ['', '.tex'], folders });
  if (path === undefined) return undefined;
  const file = parser.files.source(path, call.place);
  const start = file.text.startsWith('\uFEFF') ? 1 : 0;
  return { kind: 'literal', text: file.text.slice(start), file, start, end: file.text.length, via: undefined };
}

function cutIntoLines(runs: readonly Run[], inlineOf: (characters: string) => Inline[]): Inline[][] {
  const lines: Inline[][] = [[]];
  for (const { value, kind } of runs) {
    for (const [index, part] of value.split('\n').entries()) {
      if (index > 0) lines.push([]);
      for (const node of inlineOf(part))
        lines.at(-1)?.push(kind && node.type === 'text' ? { type: 'codeToken', kind, children: [node] } : node);
    }
  }
  return lines;
}

/** The content of each line. `trimsLines` drops spaces at their ends, which a block has no use for. */
function codeLines(call: Call<ListingFacts | undefined>, builder: Builder, trimsLines = true): Inline[][] {
  if (!call.facts) return [];
  const { code, language, vocabulary, replaced, showSpaces } = call.facts;
  const build = (node: SyntaxNode | undefined) =>
    flatten(
      builder.within(currentFont, { ...BODY_FONT, family: 'typewriter' }, () => builder.content(node ? [node] : [])),
    );
  const markup = call.syntax('markup').map(build).reverse();
  // Most replacements only help LaTeX to print the very character that they stand for.
  const replacements = new Map(
    replaced
      .map((typed, index) => [typed, build(call.syntax('replacements')[index])] as const)
      .filter(([typed, shown]) => plainText(shown) !== typed.trim()),
  );
  const sought = [MARKUP, ...replacements.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(`(${sought.map((typed) => typed.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})`);
  const shown = trimsLines && !showSpaces ? code.replace(/(?<! ) +$/gm, '') : code;
  return cutIntoLines(highlight(shown, language, vocabulary), (characters) =>
    characters.split(pattern).flatMap((part, index) => {
      if (index % 2 === 0) return part ? text(showSpaces ? part.replaceAll(' ', '␣') : part) : [];
      return (part === MARKUP ? markup.pop() : structuredClone(replacements.get(part))) ?? [];
    }),
  );
}

export function buildListing(call: Call<ListingFacts | undefined>, builder: Builder): Content | undefined {
  if (!call.facts) return undefined;
  const { language, firstLine, captionBelow, floats } = call.facts;
  const marked = new Set(call.facts.marked);
  const children = codeLines(call, builder).map(
    (line, index): CodeLine => ({
      type: 'codeLine',
      children: marked.has(index) ? [{ type: 'span', background: MARKED_LINE, children: line }] : line,
    }),
  );
  const block: CodeBlock = { type: 'codeBlock', language, firstLine, children, position: call.position };
  if (!call.has('caption')) return block;
  const caption = builder.inBodyFont(() => call.blocks('caption'));
  return {
    type: 'figure',
    kind: 'listing',
    placement: floats ? ['top', 'bottom', 'page'] : ['here'],
    children: captionBelow ? [block, ...caption] : [...caption, block],
  };
}

export const buildInlineCode = (call: Call<ListingFacts | undefined>, builder: Builder): Inline => ({
  type: 'code',
  children: codeLines(call, builder, false).flatMap((line, index) => (index > 0 ? [text(' '), ...line] : line)),
});

/** The settings that make sense for code in a line of text. */
export function inlineSettings(settings: ListingSettings): ListingSettings {
  const { language, vocabulary, escapes, commandCharacters, replacements, showSpaces } = settings;
  return { language, vocabulary, escapes, commandCharacters, replacements, showSpaces };
}
