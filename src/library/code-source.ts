import { Lexer } from '../parse/lexer.ts';
import type { Parser } from '../parse/parser.ts';
import { makeToken, type Token } from '../parse/token.ts';
import { SourceFile } from '../source/file.ts';

/** The characters of a listing: which lines are shown, and which stretches are markup. */

/** Stands in the code for a stretch of markup. It is a noncharacter, which no text may hold. */
export const MARKUP = '\uFDD0';
export const TAB_WIDTH = 8;

export interface Escape {
  open: string;
  /** Without one, the markup runs to the end of the line. */
  close?: string;
  /** The delimiters are part of the markup, as dollar signs are. */
  kept?: boolean;
}

/** A line's number, or text that a marker line holds. An open end is absent. */
export type LineRange = readonly [from?: number | string, to?: number | string];

export function expandTabs(line: string, width: number): string {
  return line.split('\t').reduce((done, next) => done + ' '.repeat(width - (done.length % width)) + next);
}

/** `1-3, 7, 10-`. An end that is not a number names a marker. */
export function lineRanges(written: string, marker = (name: string) => name): LineRange[] {
  const end = (part = '') => (/^\d+$/.test(part.trim()) ? Number(part) : part.trim() ? marker(part.trim()) : undefined);
  return written
    .split(',')
    .filter((item) => item.trim())
    .map((item) => item.split('-'))
    .map(([from, to = from]) => [end(from), end(to)]);
}

/** The indices of the lines in the ranges, in order and once each. */
export function linesIn(lines: readonly string[], ranges: readonly LineRange[], withMarkers = true): number[] {
  const chosen = new Set<number>();
  const margin = withMarkers ? 0 : 1;
  for (const [from = 1, to = lines.length] of ranges) {
    const opening = typeof from === 'number' ? from - 1 : lines.findIndex((line) => line.includes(from));
    if (opening < 0 && typeof from === 'string') continue;
    const closing = typeof to === 'number' ? to - 1 : lines.findIndex((line, at) => at > opening && line.includes(to));
    const first = Math.max(0, opening + (typeof from === 'string' ? margin : 0));
    const last = typeof to === 'number' ? closing : closing < 0 ? lines.length : closing - margin;
    for (let at = first; at <= last && at < lines.length; at++) chosen.add(at);
  }
  return [...chosen].sort((a, b) => a - b);
}

export function commonIndent(lines: readonly string[]): number {
  return lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
}

/** The code with `MARKUP` in place of each escape, and what the escapes held. */
export function takeEscapes(source: string, escapes: readonly Escape[], markup: string[]): string {
  if (escapes.length === 0) return source;
  const ended = `${source}\n`;
  let open = escapes;
  let code = '';
  for (let at = 0; at < source.length; ) {
    const found = open.find((candidate) => source.startsWith(candidate.open, at));
    const start = at + (found?.open.length ?? 0);
    const end = !found ? -1 : found.close ? source.indexOf(found.close, start) : ended.indexOf('\n', start);
    if (!found || end < 0) {
      if (found) open = open.filter((other) => other !== found);
      code += source[at++];
      continue;
    }
    const after = end + (found.close?.length ?? 0);
    markup.push(found.kept ? source.slice(at, after) : source.slice(start, end));
    code += MARKUP;
    at = after;
  }
  return code;
}

/**
 * A line of code as markup, where only three characters keep their meaning: those that begin a command and that open
 * and close a group, as in `alltt`. `\(…\)` is mathematics.
 */
export function withCommands(read: MarkupReader, line: string, characters: string, at: Token): Token[] {
  const [command, open, close] = characters;
  const tokens: Token[] = [];
  let depth = 0;
  for (let index = 0; index < line.length; index++) {
    const character = line.charAt(index);
    const last = tokens.at(-1);
    const formulaEnd = character === '\\' && line[index + 1] === '(' ? line.indexOf('\\)', index) : -1;
    if (character === command && formulaEnd > 0) {
      for (const token of read(line.slice(index, formulaEnd + 2))) tokens.push(token);
      index = formulaEnd + 1;
    } else if (character === command && index + 1 < line.length) {
      const name = /^(?:[a-zA-Z]+|.)/u.exec(line.slice(index + 1))?.[0] ?? '';
      const isCharacter = characters.includes(name);
      tokens.push(makeToken(isCharacter ? 'literal' : 'command', name, at));
      index += name.length;
    } else if (character === open || (character === close && depth > 0)) {
      depth += character === open ? 1 : -1;
      tokens.push(makeToken(character === open ? 'open' : 'close', character === open ? '{' : '}', at));
    } else if (character === '[' && last?.kind === 'command' && line.includes(']', index)) {
      const end = line.indexOf(']', index);
      tokens.push(makeToken('text', line.slice(index, end + 1), at));
      index = end;
    } else if (last?.kind === 'literal') last.text += character;
    else tokens.push(makeToken('literal', character, at));
  }
  for (; depth > 0; depth--) tokens.push(makeToken('close', '}', at));
  return tokens;
}

/** After this many searches of the whole listing, markup does without a place of its own. */
const MOST_SEARCHES = 100;

type MarkupReader = (markup: string) => Token[];

/** Gives tokens for each piece of markup in `whole` in turn, at their own place in the file where it can be found. */
export function markupReader(parser: Parser, whole: Token): MarkupReader {
  const typed = whole.via ? undefined : whole.file.text.slice(whole.start, whole.end);
  let [from, searches] = [0, 0];
  const find = (markup: string) => {
    if (typed === undefined || searches > MOST_SEARCHES) return -1;
    const next = typed.indexOf(markup, from);
    if (next >= 0) return next;
    searches++;
    return typed.indexOf(markup);
  };
  return (markup) => {
    const found = find(markup);
    if (found >= 0) {
      from = found + markup.length;
      return [{ ...whole, kind: 'source', text: markup, start: whole.start + found, end: whole.start + from }];
    }
    const lexer = new Lexer(new SourceFile('', markup));
    const tokens: Token[] = [];
    for (let token = lexer.next(parser.rules); token; token = lexer.next(parser.rules))
      tokens.push(makeToken(token.kind, token.text, whole));
    return tokens;
  };
}

/** The same for a single piece. */
export const markupTokens = (parser: Parser, markup: string, whole: Token): Token[] =>
  markupReader(parser, whole)(markup);
