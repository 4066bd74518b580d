import { type Declaration, each, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { makeToken, type Token, units } from '../../../parse/token.ts';
import { choosing } from '../../expansion.ts';

const TESTS: Record<string, (text: string, other: string) => boolean> = {
  IfStrEq: (text, other) => text === other,
  IfEq: (text, other) => text === other || (text !== '' && other !== '' && Number(text) === Number(other)),
  IfSubStr: (text, other) => other !== '' && text.includes(other),
  IfBeginWith: (text, other) => other !== '' && text.startsWith(other),
  IfEndWith: (text, other) => other !== '' && text.endsWith(other),
};

/** Tokens as plain text. Spaces at either end count, since a space is often what is sought. */
function stringOf(parser: Parser, tokens: readonly Token[]): string {
  const edge = makeToken('text', '|', parser.here);
  return parser.plainText([edge, ...parser.expandAll(tokens, true), edge]).slice(1, -1);
}

interface Operands {
  text: string;
  string(name: 'a' | 'b'): string;
  /** Never negative. */
  number(name: 'a' | 'b'): number;
  /** Which occurrence is meant, or how many. */
  which: number | undefined;
}

/** Gives its result as text, or keeps it in the macro named in brackets after it. */
const operation = (
  signature: string,
  result: (operands: Operands, parser: Parser) => string | number,
): Declaration => ({
  signature: `*star [which:tokens] {text:tokens} ${signature} ![into:tokens]`,
  expand(call, parser) {
    const operands: Operands = {
      text: stringOf(parser, call.tokens('text')),
      string: (name) => stringOf(parser, call.tokens(name)),
      number: (name) => Math.max(0, call.integer(name)),
      which: call.has('which') ? call.integer('which') : undefined,
    };
    const value = String(result(operands, parser));
    return call.has('into') ? parser.tokenize(String.raw`\def#1{#2}`, call.tokens('into'), value) : value;
  },
});

const piece = (text: string, from: number, to?: number) => [...text].slice(Math.max(0, from), to).join('');
const lengthOf = (text: string) => [...text].length;
const cut = (text: string, sought: string) => (sought ? text.split(sought) : [text]);

/** The text on either side of an occurrence, if there is one. */
function around({ text, string, which = 1 }: Operands): [before: string, behind: string] | undefined {
  const sought = string('a');
  const parts = cut(text, sought);
  if (which < 1 || which >= parts.length) return undefined;
  return [parts.slice(0, which).join(sought), parts.slice(which).join(sought)];
}

function substituted({ text, string, which }: Operands, parser: Parser): string {
  const [sought, replacement] = [string('a'), string('b')];
  const parts = cut(text, sought);
  parser.budget.spend((parts.length - 1) * replacement.length, parser.here);
  const changed = parts.splice(0, which && which > 0 ? which + 1 : parts.length);
  return [changed.join(replacement), ...parts].join(sought);
}

function position(operands: Operands): number {
  const sides = around(operands);
  return sides ? lengthOf(sides[0]) + 1 : 0;
}

function byCase(call: RawCall, parser: Parser) {
  const pairs = units(call.tokens('cases'));
  const text = stringOf(parser, call.tokens('text'));
  const at = pairs.findIndex((key, index) => index % 2 === 0 && stringOf(parser, key) === text);
  return at < 0 ? call.tokens('otherwise') : pairs[at + 1];
}

const ONE = '{a:tokens}';
const TWO = '{a:tokens} {b:tokens}';

export const xstring: Library = {
  name: 'xstring',
  notes: 'Strings are compared and cut as plain text, with macros expanded.',
  commands: {
    ...fromTable(TESTS, (holds) =>
      choosing(`*star [] ${TWO}`, (call, parser) =>
        holds(stringOf(parser, call.tokens('a')), stringOf(parser, call.tokens('b'))),
      ),
    ),
    IfInteger: choosing(ONE, (call) => /^[+-]?\d+$/.test(call.text('a'))),
    IfDecimal: choosing(ONE, (call) => /^[+-]?(\d+([.,]\d*)?|[.,]\d+)$/.test(call.text('a'))),
    ...each('IfStrEqCase IfEqCase', {
      signature: '*star {text:tokens} {cases:tokens} [otherwise:tokens]',
      expand: byCase,
    }),
    StrLen: operation('', ({ text }) => lengthOf(text)),
    StrLeft: operation(ONE, ({ text, number }) => piece(text, 0, number('a'))),
    StrRight: operation(ONE, ({ text, number }) => piece(text, lengthOf(text) - number('a'))),
    StrGobbleLeft: operation(ONE, ({ text, number }) => piece(text, number('a'))),
    StrGobbleRight: operation(ONE, ({ text, number }) => piece(text, 0, -number('a') || undefined)),
    StrChar: operation(ONE, ({ text, number }) => piece(text, number('a') - 1, number('a'))),
    StrMid: operation(TWO, ({ text, number }) => piece(text, number('a') - 1, number('b'))),
    StrBefore: operation(ONE, (operands) => around(operands)?.[0] ?? ''),
    StrBehind: operation(ONE, (operands) => around(operands)?.[1] ?? ''),
    StrCount: operation(ONE, ({ text, string }) => cut(text, string('a')).length - 1),
    StrPosition: operation(ONE, position),
    StrDel: operation(ONE, substituted),
    StrSubstitute: operation(TWO, substituted),
    ...ignored({ '': 'expandarg noexpandarg fullexpandarg normalexpandarg exploregroups noexploregroups' }),
  },
};
