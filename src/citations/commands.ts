import { type Declaration, declare } from '../library/declaration.ts';
import { readArgument } from '../parse/arguments.ts';
import { currentTarget } from '../parse/counters.ts';
import { commaList } from '../parse/key-value.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { parseSignature } from '../parse/signature.ts';
import { grouped, makeToken, type Token } from '../parse/token.ts';
import { apparatus, type Citation } from './model.ts';
import { currentPart, currentStyle, internalCall, reading } from './reading.ts';
import { PENDING } from './settle.ts';

/** The commands that cite. Each leaves a request, which `\finl@cite` takes up, inside a note if one is wanted. */

type Flags = Pick<Citation, 'mode' | 'allNames' | 'withoutAuthor' | 'capital' | 'sentence'>;

interface Group {
  keys: string[];
  before: readonly Token[];
  after: readonly Token[];
}

const requests = new Slot<{ flags: Flags; groups: Group[] }[]>(() => []);

export interface CiteOptions extends Omit<Flags, 'mode'> {
  /** What a star changes. */
  starred?: Partial<Flags>;
  /** The command that makes its note. */
  note?: 'footnote' | 'footnotetext';
  /** biblatex's `\cites(…)(…)[…][…]{key}[…][…]{key}`. */
  several?: boolean;
}

const [OVERALL, NOTE, KEYS] = parseSignature('(note:tokens)? [note:tokens] !{keys:tokens}?');

const keysOf = (parser: Parser, tokens: readonly Token[]): string[] =>
  commaList(parser.expandAll(tokens)).map((key) => parser.plainText(key));

/** One note stands after the citation. Of two, the first stands before it. */
const notesOf = (first: readonly Token[] | undefined, second: readonly Token[] | undefined) =>
  second ? { before: first ?? [], after: second } : { before: [], after: first ?? [] };

function readGroups(call: RawCall, parser: Parser): Group[] {
  const read = (parameter: typeof NOTE) => parameter && readArgument(parser, parameter, call.token);
  const overall = notesOf(read(OVERALL), read(OVERALL));
  const groups: Group[] = [];
  for (;;) {
    const notes = notesOf(read(NOTE), read(NOTE));
    if (groups.length === 0 || notes.after.length > 0) parser.input.skipSpaces();
    const keys = read(KEYS);
    if (!keys) break;
    groups.push({ ...notes, keys: keysOf(parser, keys) });
  }
  const both = (a: readonly Token[], between: string, b: readonly Token[]) =>
    a.length > 0 && b.length > 0 ? [...a, makeToken('text', between, call.token), ...b] : [...a, ...b];
  const [first, last] = [groups[0], groups.at(-1)];
  if (first) first.before = both(overall.before, ' ', first.before);
  if (last) last.after = both(last.after, ', ', overall.after);
  return groups;
}

export function citeCommand(mode: Flags['mode'], { starred, note, several, ...fixed }: CiteOptions = {}): Declaration {
  return {
    signature: several ? '' : '*star [first:tokens] [second:tokens] {keys:tokens}',
    read(call, parser) {
      const given = (name: string) => (call.has(name) ? call.tokens(name) : undefined);
      const groups = several
        ? readGroups(call, parser)
        : [{ ...notesOf(given('first'), given('second')), keys: keysOf(parser, call.tokens('keys')) }];
      const flags: Flags = { mode, ...fixed, ...(call.has('star') ? starred : {}) };
      const style = currentStyle(parser);
      const byStyle = (mode === 'plain' || mode === 'auto') && style[mode] === 'note';
      // natbib's `\cite` has no place for a note in running text.
      if (mode === 'plain' && style.plain === 'textual' && call.has('first')) flags.mode = 'parenthetical';
      const inNote = parser.state.get(currentTarget)?.kind === 'footnote';
      const maker = inNote ? undefined : byStyle ? 'footnote' : note;
      if (maker) flags.sentence = true;
      else if (note && mode === 'bare') flags.mode = 'parenthetical';
      else if (byStyle && mode === 'plain') flags.mode = 'bare';
      for (const key of groups.flatMap(({ keys }) => keys)) parser.state.get(reading).cited.add(key);
      const cite = internalCall(
        'finl@cite',
        String(parser.state.get(requests).push({ flags, groups }) - 1),
        call.token,
      );
      if (!maker) return parser.input.push(cite);
      // A note's mark goes after the punctuation that follows it, though not in French.
      const stop =
        byStyle &&
        !isFrench(parser) &&
        /^[.,;:!?]/.test(parser.input.peek()?.text ?? '') &&
        parser.input.peek()?.kind === 'text'
          ? parser.input.next()
          : undefined;
      const unspace = stop ? [makeToken('command', 'finl@unspace', call.token), stop] : [];
      parser.input.push([...unspace, makeToken('command', maker, call.token), ...grouped(cite, call.token)]);
    },
  };
}

const isFrench = (parser: Parser) =>
  /^fr/.test(parser.plainText(parser.meanings.get('languagename') ? parser.tokenize('\\languagename') : []));

export const citationCommands: Record<string, Declaration> = {
  'finl@cite': declare({
    signature: '{request:tokens}',
    read(call, parser) {
      const { flags, groups = [] } = parser.state.get(requests)[Number(call.text('request'))] ?? {};
      for (const [at, { before, after }] of groups.entries()) {
        call.attach(`before ${at}`, before);
        call.attach(`after ${at}`, after);
      }
      return { flags, keys: groups.map(({ keys }) => keys), part: currentPart(parser) };
    },
    build(call, builder) {
      const { flags, keys, part } = call.facts;
      if (!flags) return undefined;
      const items = keys.flatMap((group, at) =>
        group.map((key, place) => ({
          key,
          before: place === 0 ? call.inline(`before ${at}`) : [],
          after: place === group.length - 1 ? call.inline(`after ${at}`) : [],
        })),
      );
      const count = builder.state.get(apparatus).citations.push({ ...flags, ...part, items, position: call.position });
      return flags.mode === 'none'
        ? undefined
        : { type: 'reference', form: 'citation', label: `${PENDING}${count - 1}`, children: [] };
    },
  }),
  'finl@unspace': {
    read(_, { tree }) {
      const last = tree.top.children.at(-1);
      if (last?.type === 'text' && !last.verbatim) last.value = last.value.replace(/[ ~]$/, '');
    },
  },
};
