import type { MacroCall, Place, SourceFile } from '../source/file.ts';

export type TokenKind =
  /** A run of ordinary characters, with single spaces inside it. */
  | 'text'
  /** Characters that stay as they are: no substitution, no further reading. */
  | 'literal'
  | 'space'
  | 'par'
  /** `text` is the name, without its backslash. */
  | 'command'
  /** A character that a LaTeX package has given a meaning. */
  | 'active'
  | 'open'
  | 'close'
  | 'math'
  | 'align'
  | 'parameter'
  /** A stretch of a file that holds verbatim text, carried through arguments unread. */
  | 'source';

export interface Token {
  kind: TokenKind;
  text: string;
  file: SourceFile;
  start: number;
  end: number;
  /** The macro call that produced it. */
  via: Expansion | undefined;
}

export interface Expansion {
  /** The meaning that was expanded; its identity shows recursion. */
  macro: object;
  call: Token;
  /** The outermost call, which stands in the author's running text. */
  root: Token;
  depth: number;
  /** The arguments of a macro. */
  given?: readonly (readonly Token[])[];
}

const CALLS_SHOWN = 8;
/** What one call gives beyond this shares a single place, so that runaway output reaches its limit within memory. */
const PLACES_PER_CALL = 10_000;
const crowded: { root?: Token; count: number; place?: Place } = { count: 0 };

export function makeToken(kind: TokenKind, text: string, at: Token): Token {
  return { kind, text, file: at.file, start: at.start, end: at.end, via: at.via };
}

export const grouped = (tokens: readonly Token[], at: Token): Token[] => [
  makeToken('open', '{', at),
  ...tokens,
  makeToken('close', '}', at),
];

export const isControl = (token: Token): boolean => token.kind === 'command' || token.kind === 'active';

/** The key of a command or an active character among the meanings. No command's name has a space and more. */
export const keyOf = (token: Token): string => (token.kind === 'active' ? activeKey(token.text) : token.text);
export const activeKey = (character: string): string => `active ${character}`;

export const startsWith = (token: Token | undefined, character: string): boolean =>
  (token?.kind === 'text' || token?.kind === 'active') && token.text.startsWith(character);

/** Where the author will look for it: the token itself, or the call that it came from. */
export function placeOf(token: Token, last: Token = token): Place {
  const from = token.via?.root ?? token;
  if (token.via) {
    if (crowded.root !== from) Object.assign(crowded, { root: from, count: 0, place: undefined });
    if (++crowded.count > PLACES_PER_CALL) {
      crowded.place ??= from.file.place(from.start, from.end);
      return crowded.place;
    }
  }
  const to = last.via?.root ?? last;
  const place = from.file.place(from.start, to.file === from.file ? Math.max(from.end, to.end) : from.end);
  if (!token.via) return place;
  const calls: MacroCall[] = [];
  for (let inner = token, step = 0; inner.via && step < CALLS_SHOWN; inner = inner.via.call, step++) {
    if (inner.file.bundled) continue;
    const { line, column } = inner.file.point(inner.start);
    calls.push({ macro: `\\${inner.via.call.text}`, file: inner.file.path, line, column });
  }
  if (calls.length > 0) place.calls = calls;
  return place;
}

/** Tokens as source text that reads back as the same tokens. */
export function stringify(tokens: readonly Token[]): string {
  let text = '';
  let afterWord = false;
  for (const token of tokens) {
    if (token.kind === 'command') text += `\\${token.text}`;
    else if (token.kind === 'par') text += '\n\n';
    else if (token.kind === 'parameter' && token.text !== '#') text += `#${token.text}`;
    else text += afterWord && /^[\p{L}@]/u.test(token.text) ? ` ${token.text}` : token.text;
    afterWord = token.kind === 'command' && /[\p{L}\p{M}@]$/u.test(token.text);
  }
  return text;
}

/** A letter with its marks, a decomposed Hangul syllable, a flag or a joined emoji. */
const CHARACTER = /^(?:\p{RI}{2}|.)(?:\p{M}|\p{Emoji_Modifier}|[\u1160-\u11ff]|\u200d\p{Extended_Pictographic}?)*/su;

/** The first character of a run, with its marks, and what is left. */
export function splitFirst(token: Token): [Token, Token | undefined] {
  const { text } = token;
  if (token.kind !== 'text') return [token, undefined];
  if (text.charCodeAt(0) === 32) return [slice(token, 0, 1, 'space'), text.length > 1 ? slice(token, 1) : undefined];
  if (text.length === 1) return [token, undefined];
  const plain = text.charCodeAt(0) < 0x300 && text.charCodeAt(1) < 0x300;
  const length = plain ? 1 : (CHARACTER.exec(text)?.[0].length ?? 1);
  return length === text.length ? [token, undefined] : [slice(token, 0, length), slice(token, length)];
}

export function slice(token: Token, from: number, to: number = token.text.length, kind = token.kind): Token {
  const exact = token.end - token.start === token.text.length;
  const start = exact ? token.start + from : token.start;
  const end = exact ? token.start + to : token.end;
  return { kind, text: token.text.slice(from, to), file: token.file, start, end, via: token.via };
}

const solid = (token: Token) => token.kind !== 'space' && token.kind !== 'par' && token.text !== ' ';

/** Without the spaces at either end. */
export function trim(tokens: readonly Token[]): Token[] {
  const kept = tokens.slice(Math.max(0, tokens.findIndex(solid)), tokens.findLastIndex(solid) + 1);
  const first = kept[0];
  if (first?.kind === 'text' && first.text.startsWith(' ')) kept[0] = slice(first, 1);
  const last = kept.at(-1);
  if (last?.kind === 'text' && last.text.endsWith(' ')) kept[kept.length - 1] = slice(last, 0, last.text.length - 1);
  return kept;
}

/** Without one pair of braces, if that pair encloses everything. */
export function unbrace(tokens: Token[]): Token[] {
  if (tokens[0]?.kind !== 'open') return tokens;
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close' && --depth === 0) return index === tokens.length - 1 ? tokens.slice(1, -1) : tokens;
  }
  return tokens;
}

/** The items that TeX would take as arguments one after another: single tokens, and groups without their braces. */
export function units(tokens: readonly Token[]): Token[][] {
  const items: Token[][] = [];
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === 'close') depth--;
    if (depth > 0) items.at(-1)?.push(token);
    else if (token.kind === 'open') items.push([]);
    else if (token.kind !== 'close') {
      for (const one of characters(token)) if (one.kind !== 'space') items.push([one]);
    }
    if (token.kind === 'open') depth++;
  }
  return items;
}

/** A run as one token for each character. */
export function characters(run: Token): Token[] {
  const all: Token[] = [];
  for (let rest: Token | undefined = run; rest; ) {
    const [first, after] = splitFirst(rest);
    all.push(first);
    rest = after;
  }
  return all;
}

/** Cuts at each `separator` that stands outside braces, into at most `limit` parts. */
export function splitAt(tokens: readonly Token[], separator: string, limit = Infinity): Token[][] {
  let part: Token[] = [];
  const parts = [part];
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close') depth--;
    let from = 0;
    while (depth === 0 && (token.kind === 'text' || token.kind === 'active') && parts.length < limit) {
      const at = token.text.indexOf(separator, from);
      if (at < 0) break;
      if (at > from) part.push(slice(token, from, at));
      part = [];
      parts.push(part);
      from = at + separator.length;
    }
    if (from === 0) part.push(token);
    else if (from < token.text.length) part.push(slice(token, from));
  }
  return parts;
}
