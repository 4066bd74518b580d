import type { Length } from '../document/tree.ts';
import { pageStandIn } from '../library/label-numbers.ts';
import { readRequired } from './arguments.ts';
import { activeInMath, categoryOf, lexicalRules, withCategory } from './categories.ts';
import type { Parser } from './parser.ts';
import { Slot } from './scope.ts';
import { keyOf, placeOf, splitFirst, stringify, type Token } from './token.ts';

/** Numbers and lengths, as TeX reads them: from the input, expanding macros on the way. */

/** A length in points, ems and widths of the line, kept apart so that each edition can scale it. */
export type Dimension = readonly [points: number, ems: number, lines: number];

export const ZERO: Dimension = [0, 0, 0];
/** What TeX's tests take an em and a line to measure. */
const NOMINAL = { em: 10, line: 345 };
const POINTS: Readonly<Record<string, number>> = {
  pt: 1,
  bp: 1.00375,
  px: 1.00375,
  pc: 12,
  in: 72.27,
  cm: 28.4528,
  mm: 2.84528,
  dd: 1.07,
  cc: 12.84,
  sp: 1 / 65536,
};
const EMS: Readonly<Record<string, number>> = { em: 1, ex: 0.43, mu: 1 / 18 };

export const inPoints = ([points, ems, lines]: Dimension): number => points + ems * NOMINAL.em + lines * NOMINAL.line;
export const scaled = ([points, ems, lines]: Dimension, by: number): Dimension => [points * by, ems * by, lines * by];
export const sum = (a: Dimension, b: Dimension): Dimension => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

export function toLength(dimension: Dimension): Length {
  const round = (value: number) => (Number.isFinite(value) ? Math.round(value * 1000) / 1000 : 0);
  if (dimension[2] !== 0) return { value: round((100 * inPoints(dimension)) / NOMINAL.line), unit: '%' };
  if (dimension[0] === 0) return { value: round(dimension[1]), unit: 'em' };
  return { value: round(inPoints(dimension)), unit: 'pt' };
}

export const characterOf = (code: number | undefined): string =>
  code && code > 0 && code <= 0x10ffff ? String.fromCodePoint(code).toWellFormed() : '';

const LARGEST_INTEGER = 2 ** 31 - 1;
/** TeX would stop at an overflow. Here the number stays at the edge. */
export const bounded = (value: number): number => Math.max(-LARGEST_INTEGER, Math.min(LARGEST_INTEGER, value || 0));
const MATHCODE = 'mathcode ';
const ACTIVE_MATHCODE = 0x8000;
const CATCODE = 'catcode ';
/** The page's own measures are the style's, and no assignment changes them: widths stay shares of the line. */
export const isPageMeasure = (name: string): boolean =>
  /^(text|line|column|paper)(width|height)$|^[hv]size$/.test(name);

const slots = new Slot(() => new Map<string, Slot<Dimension>>());

function slotOf(parser: Parser, name: string): Slot<Dimension> {
  const known = parser.state.get(slots);
  const slot = known.get(name) ?? new Slot(() => ZERO);
  known.set(name, slot);
  return slot;
}

/** A register's value. An integer is kept as that many points. Those named `c@…` are LaTeX's counters. */
export function getRegister(parser: Parser, name: string): Dimension {
  if (name.startsWith('c@')) return [parser.counters.value(name.slice(2)), 0, 0];
  if (name.startsWith(CATCODE))
    return [categoryOf(parser.rules, characterOf(Number(name.slice(CATCODE.length)))), 0, 0];
  if (name === 'inputlineno') return [placeOf(parser.here).start.line, 0, 0];
  return parser.state.get(slotOf(parser, name));
}

export function setRegister(parser: Parser, name: string, value: Dimension, global = false): void {
  if (name.startsWith('c@')) parser.counters.set(name.slice(2), Math.trunc(value[0]));
  else if (name.startsWith(CATCODE)) {
    const character = characterOf(Number(name.slice(CATCODE.length)));
    if (character) parser.state.set(lexicalRules, withCategory(parser.rules, character, value[0]), global);
  } else if (name.startsWith(MATHCODE)) {
    const character = characterOf(Number(name.slice(MATHCODE.length)));
    const others = parser.state.get(activeInMath).replaceAll(character, '');
    parser.state.set(activeInMath, value[0] === ACTIVE_MATHCODE ? others + character : others, global);
  } else parser.state.set(slotOf(parser, name), [bounded(value[0]), bounded(value[1]), bounded(value[2])], global);
}

/** Takes the characters that `pattern` matches at the start of the input. */
function take(parser: Parser, pattern: RegExp, pastSpaces = true): string | undefined {
  const ahead = parser.peekExpanded(pastSpaces);
  const match = ahead?.kind === 'text' || ahead?.kind === 'active' ? pattern.exec(ahead.text)?.[0] : undefined;
  if (!match) return undefined;
  parser.input.skipSpaces();
  for (let left = match.length; left > 0; ) left -= parser.input.next()?.text.length ?? left;
  return match;
}

export const takeKeyword = (parser: Parser, word: string): boolean =>
  take(parser, new RegExp(`^${word}`, 'i')) !== undefined;

function takeRun(parser: Parser, pattern: RegExp): string {
  let text = take(parser, pattern) ?? '';
  for (let more = text; more; text += more) more = take(parser, pattern, false) ?? '';
  return text;
}

function skipOneSpace(parser: Parser): void {
  const ahead = parser.input.peek();
  if (ahead && splitFirst(ahead)[0].kind === 'space') parser.input.next();
}

function readSign(parser: Parser): number {
  let sign = 1;
  for (let mark = take(parser, /^[+-]/); mark; mark = take(parser, /^[+-]/)) if (mark === '-') sign = -sign;
  return sign;
}

/** A register, `\value{…}`, or an expression. */
function readInternal(parser: Parser): { value: Dimension; holds: string } | undefined {
  const ahead = parser.peekExpanded(true);
  if (ahead?.kind === 'command' && /^(pageref|getpagerefnumber)$/.test(ahead.text)) {
    parser.input.skipSpaces();
    parser.input.next();
    takeKeyword(parser, '\\*');
    return { value: [pageStandIn(parser, parser.plainText(readRequired(parser) ?? [])), 0, 0], holds: 'integer' };
  }
  const meaning = ahead?.kind === 'command' ? parser.meanings.get(keyOf(ahead)) : undefined;
  const name = meaning?.kind === 'command' ? meaning.name : '';
  const code =
    meaning?.kind === 'token' && meaning.token.kind === 'literal' ? meaning.token.text.codePointAt(0) : undefined;
  if (!ahead || (meaning?.kind !== 'register' && code === undefined && !/^(num|dim|glue)expr$/.test(name)))
    return undefined;
  parser.input.skipSpaces();
  parser.input.next();
  if (meaning?.kind === 'register') return { value: getRegister(parser, meaning.name), holds: meaning.holds };
  if (code !== undefined) return { value: [code, 0, 0], holds: 'integer' };
  const holds = name === 'numexpr' ? 'integer' : 'length';
  const value = parser.nested(ahead, () => readExpression(parser, holds, Math.round));
  const end = parser.input.peek(true);
  if (end?.kind === 'command' && end.text === 'relax') {
    parser.input.skipSpaces();
    parser.input.next();
  }
  return { value, holds };
}

function readUnsigned(parser: Parser): number | undefined {
  const internal = readInternal(parser);
  if (internal) return internal.holds === 'integer' ? internal.value[0] : Math.round(inPoints(internal.value) * 65536);
  const mark = take(parser, /^["'`]/);
  let value: number | undefined;
  if (mark === '`') value = parser.input.next()?.text.codePointAt(0);
  else value = Number.parseInt(takeRun(parser, mark === '"' ? /^[\dA-F]+/ : /^\d+/), mark === '"' ? 16 : mark ? 8 : 10);
  if (value !== undefined && value > LARGEST_INTEGER) value = LARGEST_INTEGER;
  if (value === undefined || Number.isNaN(value)) return undefined;
  skipOneSpace(parser);
  return value;
}

export function readInteger(parser: Parser): number | undefined {
  const sign = readSign(parser);
  const value = readUnsigned(parser);
  return value === undefined ? undefined : sign * value;
}

export function readDimension(parser: Parser): Dimension | undefined {
  let factor = readSign(parser);
  const first = readInternal(parser);
  if (first?.holds === 'length') return scaled(first.value, factor);
  const digits = first ? String(first.value[0]) : takeRun(parser, /^[\d.,]+/);
  if (!digits) return undefined;
  factor *= Number.parseFloat(digits.replace(',', '.')) || 0;
  const base = readInternal(parser);
  if (base) return scaled(base.value, factor);
  takeKeyword(parser, 'true');
  const unit = take(parser, /^(?:fil+|pt|bp|px|pc|in|cm|mm|dd|cc|sp|em|ex|mu)/i)?.toLowerCase();
  if (unit) skipOneSpace(parser);
  return [factor * (POINTS[unit ?? 'pt'] ?? 0), factor * (EMS[unit ?? ''] ?? 0), 0];
}

/** A length with TeX's `plus` and `minus`, which are dropped. */
export function readGlue(parser: Parser): Dimension | undefined {
  const natural = readDimension(parser);
  // `\dimen0=2em \the\dimen0` must not expand its `\the` before the assignment is made.
  const ahead = natural && parser.input.peek(true);
  if (ahead?.kind === 'command' && parser.meaningOf(ahead)?.kind === 'command') return natural;
  if (natural) for (const word of ['plus', 'minus']) if (takeKeyword(parser, word)) readDimension(parser);
  return natural;
}

/** Sums and products, as `\numexpr` and the calc package have them. */
export function readExpression(parser: Parser, holds: 'integer' | 'length', whole = Math.trunc): Dimension {
  const factor = (kind: typeof holds): Dimension => {
    const open = parser.peekExpanded(true);
    if (open && take(parser, /^\(/)) {
      const inner = parser.nested(open, () => readExpression(parser, kind, whole));
      take(parser, /^\)/);
      return inner;
    }
    if (open?.kind === 'command' && (open.text === 'real' || open.text === 'ratio')) {
      // These are calc's, and mean something only here.
      parser.input.skipSpaces();
      parser.input.next();
      const next = () => parser.nested(open, () => inPoints(dimensionOf(parser, readRequired(parser) ?? [])));
      return [next() / (open.text === 'ratio' ? next() || 1 : 1), 0, 0];
    }
    if (open?.kind === 'open') {
      // calc allows braces where it allows brackets.
      const inner = readRequired(parser) ?? [];
      return parser.nested(open, () => parser.input.within(inner, () => readExpression(parser, kind, whole)));
    }
    return (kind === 'length' ? readGlue(parser) : undefined) ?? [readInteger(parser) ?? 0, 0, 0];
  };
  const product = (): Dimension => {
    let value = factor(holds);
    for (let mark = take(parser, /^[*/]/); mark; mark = take(parser, /^[*/]/)) {
      const by = factor(holds);
      if (mark === '/') value = scaled(value, 1 / (inPoints(by) || 1));
      else value = by[1] || by[2] ? scaled(by, value[0]) : scaled(value, by[0]);
      if (holds === 'integer') value = [bounded(whole(value[0] * (1 + Number.EPSILON))), 0, 0];
    }
    return value;
  };
  let total = product();
  for (let mark = take(parser, /^[+-]/); mark; mark = take(parser, /^[+-]/)) {
    total = sum(total, scaled(product(), mark === '-' ? -1 : 1));
  }
  return total;
}

export const integerOf = (parser: Parser, tokens: readonly Token[]): number =>
  parser.input.within(tokens, () => readExpression(parser, 'integer')[0]);

export const dimensionOf = (parser: Parser, tokens: readonly Token[]): Dimension =>
  parser.input.within(tokens, () => readExpression(parser, 'length'));

export function lengthOf(parser: Parser, tokens: readonly Token[] | undefined): Length | undefined {
  return tokens && stringify(tokens).trim() !== '' ? toLength(dimensionOf(parser, tokens)) : undefined;
}
