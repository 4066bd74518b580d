import type { SourceFile } from '../source/file.ts';
import { collect } from './arguments.ts';
import type { Parser } from './parser.ts';
import { makeToken, placeOf, slice, splitFirst, type Token, unbrace } from './token.ts';

/** Arguments that end at a delimiter and not at a brace. */

/** Where a search for a closing delimiter has already passed in vain, so that no stretch is searched twice. */
const searched = new WeakMap<SourceFile, Set<string>>();

function collectDelimited(parser: Parser, open: string, close: string, tokens: Token[]): boolean {
  const { input } = parser;
  const hopeless: Token[] = [];
  // LaTeX's own optional argument ends at the first `]`; other delimiters nest.
  const nests = open !== close && open !== '[';
  let depth = 0;
  let nesting = 0;
  for (let token = collect(parser); token; token = collect(parser)) {
    if (depth === 0 && (token.kind === 'text' || token.kind === 'active')) {
      for (let at = 0; at < token.text.length; at++) {
        if (nests && token.text.startsWith(open, at)) nesting++;
        else if (token.text.startsWith(close, at) && nesting-- === 0) {
          const after = at + close.length;
          if (at > 0) tokens.push(slice(token, 0, at));
          if (after < token.text.length) input.giveBack(slice(token, after));
          input.last = slice(token, at, after);
          return true;
        }
      }
      if (!token.via && token.text.includes(open)) hopeless.push(token);
    } else if (depth === 0 && token.kind === 'source' && !token.text.includes(close)) hopeless.push(token);
    const escaped = depth === 0 && token.kind === 'command' && open === '[' && /^[[\]]$/.test(token.text);
    tokens.push(escaped && !parser.isTex ? makeToken('literal', token.text, token) : token);
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close' ? depth-- === 0 : token.kind === 'par' && depth === 0 && !parser.isTex) break;
  }
  for (const { file, text, start } of hopeless) {
    const places = searched.get(file) ?? new Set();
    searched.set(file, places);
    for (let at = text.indexOf(open); at >= 0; at = text.indexOf(open, at + 1)) places.add(`${close}${start + at}`);
  }
  return false;
}

/** The tokens up to `close`. If it never comes, nothing is taken. */
export function readDelimited(parser: Parser, open: string, close: string): Token[] | undefined {
  const { input } = parser;
  input.skipSpaces();
  const first = input.next();
  if (!first) return undefined;
  const tokens: Token[] = [];
  const hopeless = !first.via && searched.get(first.file)?.has(`${close}${first.start}`);
  if (!hopeless && input.toEndOfFile(() => collectDelimited(parser, open, close, tokens))) return unbrace(tokens);
  input.push(tokens);
  input.push([first]);
  parser.diagnostics.fault(
    'group-unclosed',
    `This ${open} is never closed`,
    placeOf(first),
    `Add the ${close} that ends it.`,
  );
  return undefined;
}

/** A character that a language has made active still ends an argument that was defined before. */
const plainKind = ({ kind }: Token) => (kind === 'active' || kind === 'literal' ? 'text' : kind);

export const sameToken = (a: Token | undefined, b: Token | undefined): boolean =>
  a !== undefined && b !== undefined && plainKind(a) === plainKind(b) && (a.kind === 'space' || a.text === b.text);

/** For each delimiter, the calls after which it is known never to come. */
const passedInVain = new WeakMap<readonly Token[], WeakSet<Token>>();

function collectUntil(parser: Parser, delimiter: readonly Token[], tokens: Token[]): boolean {
  const { input } = parser;
  const last = delimiter.at(-1);
  const firsts = new Set(
    delimiter.flatMap(({ kind, text }) => (kind === 'text' ? text.charCodeAt(0) : kind === 'space' ? 32 : [])),
  );
  let depth = 0;
  for (let token = collect(parser); token; token = collect(parser)) {
    if (depth === 0 && token.kind === 'text') {
      const { text } = token;
      let at = 0;
      while (at < text.length && !firsts.has(text.charCodeAt(at))) at++;
      if (at > 0 && at < text.length) tokens.push(slice(token, 0, at));
      const [first, rest] = at < text.length ? splitFirst(slice(token, at)) : [token];
      if (rest) input.giveBack(rest);
      token = first;
    }
    if (token.kind === 'par' && last?.text === 'par') token = last;
    const from = tokens.push(token) - delimiter.length;
    if (depth === 0 && delimiter.every((wanted, at) => sameToken(tokens[from + at], wanted))) return true;
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close' && depth-- === 0) break;
  }
  return false;
}

/** The tokens up to a delimiter of `\def`. A final `{` in the delimiter stays unread. */
export function readUntil(parser: Parser, delimiter: readonly Token[], call = parser.here): Token[] | undefined {
  if (passedInVain.get(delimiter)?.has(call)) return undefined;
  const tokens: Token[] = [];
  if (parser.input.toEndOfFile(() => collectUntil(parser, delimiter, tokens))) {
    if (delimiter.at(-1)?.kind === 'open') parser.input.push(tokens.slice(-1));
    return unbrace(tokens.slice(0, -delimiter.length));
  }
  const passed = passedInVain.get(delimiter) ?? new WeakSet();
  passedInVain.set(delimiter, passed);
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close') depth--;
    else if (depth === 0 && token.kind === 'command') passed.add(token);
  }
  parser.reread(tokens, call);
  return undefined;
}
