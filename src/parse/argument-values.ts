import { SourceFile } from '../source/file.ts';
import { NODE_BYTES } from './budget.ts';
import { keyValues } from './key-value.ts';
import { Lexer } from './lexer.ts';
import type { Parser } from './parser.ts';
import { integerOf, lengthOf } from './quantities.ts';
import type { RawArgument } from './raw-call.ts';
import type { ArgumentSyntax } from './syntax.ts';
import { makeToken, placeOf, slice, stringify, type Token } from './token.ts';

/** Gives an argument's tokens the meaning of its type. */

const BOOLEANS = new Map(
  Object.entries({ '*': true, true: true, false: false, '\\BooleanTrue': true, '\\BooleanFalse': false }),
);
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export const withoutSpaces = (tokens: readonly Token[]): Token[] =>
  tokens.flatMap((token) => {
    if (token.kind === 'space' || token.kind === 'par') return [];
    return token.kind === 'text' && token.text.includes(' ')
      ? { ...token, text: token.text.replaceAll(' ', '') }
      : token;
  });

/** The body of a definition in finl: spaces are ignored, and `~` is a space that no later definition ignores. */
export const definitionBody = (tokens: readonly Token[]): Token[] =>
  tokens.flatMap((token) => {
    if (token.kind === 'space' || token.kind === 'par') return token.text === '~' ? token : [];
    if (token.kind !== 'text' || !/[ ~]/.test(token.text)) return token;
    return [...token.text.matchAll(/~|[^ ~]+/g)].map(({ 0: part, index }) =>
      slice(token, index, index + part.length, part === '~' ? 'space' : 'text'),
    );
  });

/** A typed address keeps `%`, `#` and `~`; macros in it expand, and `\_` is `_`. */
function urlOf(parser: Parser, tokens: readonly Token[]): string {
  const read = tokens.flatMap((token) => {
    if (token.kind !== 'literal' || !token.text.includes('\\')) return token;
    const lexer = new Lexer(new SourceFile('', token.text.replace(/(?<!\\)%/g, '\\%'), true));
    const inner: Token[] = [];
    for (let next = lexer.next(parser.rules); next; next = lexer.next(parser.rules))
      inner.push(makeToken(next.kind, next.text, token));
    return inner;
  });
  return parser.plainText(read).replace(/\s+/g, (space) => (space.includes('\n') ? '' : space));
}

const JSON_PARTS = /("(?:[^"\\]|\\.)*"?)|([\p{ID_Start}_$]\p{ID_Continue}*)(\s*:)?|%.*|,(?=\s*(?:[\]}]|$))/gu;

/** JSON, in which keys need no quotes, `%` starts a comment, and a last comma is ignored. */
export function jsonOf(text: string): unknown {
  const tidy = (all: string, string?: string, word?: string, colon?: string) =>
    string ?? (colon ? `"${word}":` : word ? all : '');
  // The second pass finds a comma that stood before a comment.
  const quoted = text.normalize('NFC').replace(JSON_PARTS, tidy).replace(JSON_PARTS, tidy);
  for (const candidate of [quoted, `{${quoted}}`, `[${quoted}]`]) {
    try {
      return JSON.parse(candidate);
    } catch {
      // The outer braces or brackets may have been left out.
    }
  }
  return undefined;
}

export function parseArgument(
  parser: Parser,
  name: string,
  { tokens, type }: RawArgument,
  call: Token,
): ArgumentSyntax[] {
  if (type === 'tokens' || type === 'definition') return [];
  parser.budget.hold(NODE_BYTES);
  const position = placeOf(tokens[0] ?? call, tokens.at(-1));
  const node: ArgumentSyntax = { type: 'argument', name, children: [], position };
  const invalid = (expected: string) =>
    parser.diagnostics.fault('argument-invalid', `\\${call.text} expects ${expected} here`, position);
  switch (type) {
    case 'parsed':
    case 'math':
      node.children = parser.parseTokens(tokens, type === 'math' ? 'math' : 'text', call);
      break;
    case 'nospace':
      node.children = parser.parseTokens(withoutSpaces(parser.expandAll(tokens, true)), 'text', call);
      break;
    case 'verbatim':
      node.value = stringify(tokens).normalize('NFC');
      break;
    case 'name':
      node.value = parser.plainText(tokens);
      break;
    case 'url':
      node.value = urlOf(parser, tokens);
      break;
    case 'integer':
      node.value = integerOf(parser, tokens);
      break;
    case 'length':
      node.value = lengthOf(parser, tokens);
      break;
    case 'boolean': {
      const word = parser.plainText(tokens);
      node.value = BOOLEANS.get(word);
      if (node.value === undefined) invalid('true or false');
      break;
    }
    case 'pair': {
      const numbers = parser
        .plainText(tokens)
        .replace(/\s/g, '')
        .replaceAll('−', '-')
        .split(',')
        .map((part) => (DECIMAL.test(part) ? Number(part) : Number.NaN));
      if (numbers.length === 2 && numbers.every(Number.isFinite)) node.value = numbers;
      else invalid('two numbers, as in (1.5, -2),');
      break;
    }
    case 'json':
      node.value = jsonOf(stringify(tokens));
      if (node.value === undefined) invalid('JSON');
      break;
    case 'keyvalue':
      // Each value is an argument of its own, named `options.key`.
      return [node].concat(
        [...keyValues(parser, tokens)].flatMap(([key, value]) =>
          parseArgument(parser, `${name}.${key}`, { tokens: value, type: 'parsed' }, call),
        ),
      );
  }
  return [node];
}
