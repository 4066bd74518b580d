import { roman } from '../library/counters.ts';
import { type Declaration, each, type Library } from '../library/declaration.ts';
import { documentType } from '../library/preamble.ts';
import { readGeneralText } from '../parse/arguments.ts';
import { sizeOf } from '../parse/budget.ts';
import { skipBranch } from '../parse/conditionals.ts';
import type { Macro, Meaning } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import { characterOf, inPoints, readDimension, readInteger, ZERO } from '../parse/quantities.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { tokenRegisters } from '../parse/registers.ts';
import { isControl, keyOf, makeToken, stringify, type Token } from '../parse/token.ts';
import { readUnknownCommand } from '../parse/unknown.ts';
import { readControl } from './assignments.ts';

/** TeX's expandable commands and conditionals. */

function nextExpanded(parser: Parser): Token | undefined {
  for (let token = parser.input.next(); token; token = parser.input.next()) {
    if (token.kind === 'command' && token.text === 'noexpand') return parser.input.next();
    if (!parser.expand(token)) return token;
  }
  return undefined;
}

/** The name between `\csname` and `\endcsname`. */
function readName(parser: Parser): string {
  let name = '';
  for (let token = parser.input.nextRun(); token; token = parser.input.nextRun()) {
    if (token.kind === 'command' && token.text === 'endcsname') break;
    if (token.kind === 'active' || !parser.expand(token)) name += token.kind === 'space' ? ' ' : token.text;
  }
  return name.normalize('NFC');
}

/** `\csname` makes an undefined name `\relax`. It may yet be a symbol that only the mathematics engine knows. */
const relaxed = (name: string): Meaning => ({
  kind: 'command',
  name: 'relax',
  library: 'TeX expansion',
  declaration: {
    read({ token }, parser) {
      if (parser.tree.top.mode === 'math' && /^[a-zA-Z]+$/.test(name)) readUnknownCommand(parser, token, name);
    },
  },
});

/** Packages test for these to tell books from articles, though finl has them in both. */
export function visibleMeaning(parser: Parser, name: string): Meaning | undefined {
  const ofBooks = /^((the|c@)?chapter|frontmatter|mainmatter)$/.test(name);
  return ofBooks && parser.state.get(documentType) === 'article' ? undefined : parser.meanings.get(name);
}

/** A macro is spelled out once, however often it is tested. */
const spellings = new WeakMap<Macro, string>();

function spellingOf(macro: Macro): string {
  let spelling = spellings.get(macro);
  if (spelling === undefined) {
    spelling = `macro ${macro.parameters.length} ${stringify(macro.body).replaceAll('\n', ' ')}`;
    spellings.set(macro, spelling);
  }
  return spelling;
}

/** What `\ifx` compares: equal meanings give equal results. */
export function identity(parser: Parser, token: Token | undefined): unknown {
  if (token?.kind === 'par') return parser.original('par');
  const meaning: Meaning | undefined =
    token && (isControl(token) ? visibleMeaning(parser, keyOf(token)) : { kind: 'token', token });
  if (meaning?.kind === 'command' && meaning.name === 'relax') return 'relax';
  if (meaning?.kind === 'macro') return spellingOf(meaning);
  if (meaning?.kind === 'token')
    return meaning.token.kind === 'space'
      ? 'space'
      : `${meaning.token.kind.replace('literal', 'text')} ${meaning.token.text}`;
  return meaning?.kind === 'foreign' ? undefined : meaning?.kind === 'register' ? `register ${meaning.name}` : meaning;
}

/** TeX measures in whole numbers of these to the point. */
const SCALED_POINTS = 65536;

const comparison = (read: (parser: Parser) => number): Declaration => ({
  test(_, parser) {
    const left = read(parser);
    parser.peekExpanded(true);
    parser.input.skipSpaces();
    const relation = parser.input.next()?.text;
    const right = read(parser);
    return relation === '<' ? left < right : relation === '>' ? left > right : left === right;
  },
});

const compareTokens = (key: (token: Token) => string): Declaration => ({
  test(_, parser) {
    const [first, second] = [nextExpanded(parser), nextExpanded(parser)].map((token) => {
      const meaning = token && parser.meaningOf(token);
      const plain = meaning?.kind === 'token' ? meaning.token : token;
      return plain && plain.kind !== 'command' ? key(plain) : 'command';
    });
    return first === second;
  },
});

const skipsToEnd: Declaration = {
  expand(call, parser) {
    skipBranch(parser, call.token, []);
    return undefined;
  },
};

export function isDefined(parser: Parser, name: string): boolean {
  const meaning = visibleMeaning(parser, name);
  return meaning !== undefined && !(meaning.kind === 'command' && meaning.name === 'relax');
}

/** A test in LaTeX's manner: after its own arguments it takes two more, and gives one of them. */
export const choosing = (signature: string, holds: (call: RawCall, parser: Parser) => boolean): Declaration => ({
  signature: `${signature} {yes:tokens} {no:tokens}`,
  expand: (call, parser) => call.tokens(holds(call, parser) ? 'yes' : 'no'),
});

/** The tokens for each item in turn. They are counted as they are made, or a long list of long pieces would fill the memory. */
export function expandEach<Item>(
  parser: Parser,
  at: Token,
  items: readonly Item[],
  tokensFor: (item: Item, index: number) => readonly Token[],
): Token[] {
  return items.flatMap((item, index) => {
    const tokens = tokensFor(item, index);
    parser.budget.spend(sizeOf(tokens), at);
    return tokens;
  });
}

export const expansion: Library = {
  name: 'TeX expansion',
  texOnly: true,
  portable: ['relax', 'protect', 'char'],
  commands: {
    ...each('relax endcsname protect noexpand', {}),
    unexpanded: { read: (_, parser) => parser.input.push(readGeneralText(parser)) },
    expanded: { signature: '{text:tokens}', expand: (call, parser) => parser.expandAll(call.tokens('text')) },
    meaning: {
      expand(_, parser) {
        const token = parser.input.next();
        const meaning = token && parser.meaningOf(token);
        if (meaning?.kind === 'macro') return `macro:->${stringify(meaning.body)}`;
        return token && (meaning || !isControl(token) ? stringify([token]) : 'undefined');
      },
    },
    ...each('pdfstrcmp strcmp', {
      signature: '{left:tokens} {right:tokens}',
      expand: (call) =>
        String(Number(call.text('left') > call.text('right')) - Number(call.text('left') < call.text('right'))),
    }),
    expandafter: {
      expand(_, parser) {
        const [first, second] = [parser.input.next(true), parser.input.next()];
        if (second && !parser.expand(second)) parser.input.push([second]);
        return first && [first];
      },
    },
    csname: {
      expand(call, parser) {
        const name = readName(parser);
        if (!parser.meanings.get(name)) parser.meanings.set(name, relaxed(name));
        return [makeToken('command', name, call.token)];
      },
    },
    string: {
      expand(call, parser) {
        const token = parser.input.next();
        if (token?.kind !== 'command')
          return token && [makeToken(token.text === '~' ? 'literal' : 'text', token.text, call.token)];
        // Two tokens, since macros drop the backslash to get at the name.
        return [makeToken('literal', '\\', call.token), makeToken('text', token.text, call.token)];
      },
    },
    detokenize: {
      expand(call, parser) {
        const text = stringify(readGeneralText(parser));
        return text ? [makeToken(/[\\~`'-]/.test(text) ? 'literal' : 'text', text, call.token)] : [];
      },
    },
    number: { expand: (_, parser) => String(readInteger(parser) ?? 0) },
    romannumeral: { expand: (_, parser) => roman(readInteger(parser) ?? 0) },
    char: {
      read: (call, parser) => parser.input.push([makeToken('literal', characterOf(readInteger(parser)), call.token)]),
    },
    the: {
      expand(call, parser) {
        const ahead = parser.peekExpanded(true);
        const meaning = ahead && parser.meaningOf(ahead);
        if (meaning?.kind === 'register' && meaning.holds === 'tokens') {
          readControl(parser);
          return parser.state.get(tokenRegisters).get(meaning.name);
        }
        if (meaning?.kind === 'command' && meaning.name === 'font')
          return [makeToken('command', 'relax', readControl(parser) ?? call.token)];
        const isLength =
          meaning?.kind === 'register' ? meaning.holds === 'length' : /^(dim|glue)expr$/.test(ahead?.text ?? '');
        if (!isLength) return String(readInteger(parser) ?? '');
        return `${Number(inPoints(readDimension(parser) ?? ZERO).toFixed(5))}pt`.replace(/^(-?\d+)pt/, '$1.0pt');
      },
    },
    iftrue: { test: () => true },
    ...each('iffalse ifinner', { test: () => false }),
    ifeof: { test: (_, parser) => readInteger(parser) !== undefined },
    ifvmode: { test: (_, { tree }) => tree.top.mode === 'text' && !tree.inParagraph },
    ifhmode: { test: (_, { tree }) => tree.top.mode === 'text' && tree.inParagraph },
    ifmmode: { test: (_, parser) => parser.tree.top.mode === 'math' },
    ifx: {
      test(_, parser) {
        const [first, second] = [parser.input.next(), parser.input.next()];
        return identity(parser, first) === identity(parser, second);
      },
    },
    if: compareTokens((token) => token.text),
    ifcat: compareTokens((token) => (token.kind === 'text' ? String(/\p{L}/u.test(token.text)) : token.kind)),
    ifnum: comparison((parser) => readInteger(parser) ?? 0),
    ifdim: comparison((parser) => Math.round(inPoints(readDimension(parser) ?? ZERO) * SCALED_POINTS)),
    ifodd: { test: (_, parser) => (readInteger(parser) ?? 0) % 2 !== 0 },
    ifcase: { test: (_, parser) => readInteger(parser) ?? 0 },
    ifdefined: { test: (_, parser) => identity(parser, parser.input.next()) !== undefined },
    ifcsname: { test: (_, parser) => visibleMeaning(parser, readName(parser)) !== undefined },
    unless: {
      test(call, parser) {
        const token = parser.input.next();
        const meaning = token && parser.meaningOf(token);
        return !parser.nested(
          call.token,
          () => meaning?.kind === 'command' && meaning.declaration.test?.(call, parser),
        );
      },
    },
    else: skipsToEnd,
    or: skipsToEnd,
    fi: { expand: () => undefined },
  },
};
