import { type Declaration, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { grouped, units } from '../../../parse/token.ts';
import { choosing } from '../../expansion.ts';

const TESTS: Record<string, (text: string, other: string) => boolean> = {
  IfStrEq: (text, other) => text === other,
  IfEq: (text, other) => text === other || (text !== '' && other !== '' && Number(text) === Number(other)),
  IfSubStr: (text, other) => other !== '' && text.includes(other),
  IfBeginWith: (text, other) => other !== '' && text.startsWith(other),
  IfEndWith: (text, other) => other !== '' && text.endsWith(other),
};

/** Gives its result as text, or keeps it in the macro named in brackets after it. */
const operation = (signature: string, result: (text: string, call: RawCall) => string | number): Declaration => ({
  signature: `*star [which:tokens] {text:tokens} ${signature} ![into:tokens]`,
  expand(call, parser) {
    const value = String(result(call.text('text'), call));
    return call.has('into') ? parser.tokenize(String.raw`\def#1{#2}`, call.tokens('into'), value) : value;
  },
});

const piece = (text: string, from: number, to?: number) => [...text].slice(from, to).join('');
const around = (text: string, call: RawCall) => {
  const parts = text.split(call.text('a'));
  const at = call.has('which') ? call.integer('which') : 1;
  return at < parts.length ? [parts.slice(0, at), parts.slice(at)].map((side) => side.join(call.text('a'))) : ['', ''];
};

function byCase(call: RawCall, parser: Parser) {
  const pairs = units(call.tokens('cases'));
  const at = pairs.findIndex(
    (key, index) => index % 2 === 0 && parser.plainText(grouped(key, call.token)) === call.text('text'),
  );
  return at < 0 ? call.tokens('otherwise') : pairs[at + 1];
}

const ONE = '{a:tokens}';
const TWO = '{a:tokens} {b:tokens}';

export const xstring: Library = {
  name: 'xstring',
  notes: 'Strings are compared and cut as plain text, with macros expanded.',
  commands: {
    ...fromTable(TESTS, (holds) => choosing(`*star [] ${TWO}`, (call) => holds(call.text('a'), call.text('b')))),
    IfInteger: choosing(ONE, (call) => /^[+-]?\d+$/.test(call.text('a'))),
    IfDecimal: choosing(ONE, (call) => /^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(call.text('a'))),
    ...fromTable({ IfStrEqCase: 0, IfEqCase: 0 }, () => ({
      signature: '*star {text:tokens} {cases:tokens} [otherwise:tokens]',
      expand: byCase,
    })),
    StrLen: operation('', (text) => [...text].length),
    StrLeft: operation(ONE, (text, call) => piece(text, 0, call.integer('a'))),
    StrRight: operation(ONE, (text, call) => (call.integer('a') > 0 ? piece(text, -call.integer('a')) : '')),
    StrGobbleLeft: operation(ONE, (text, call) => piece(text, call.integer('a'))),
    StrGobbleRight: operation(ONE, (text, call) => piece(text, 0, -call.integer('a') || undefined)),
    StrChar: operation(ONE, (text, call) => piece(text, call.integer('a') - 1, call.integer('a'))),
    StrMid: operation(TWO, (text, call) => piece(text, call.integer('a') - 1, call.integer('b'))),
    StrBefore: operation(ONE, (text, call) => around(text, call)[0] ?? ''),
    StrBehind: operation(ONE, (text, call) => around(text, call)[1] ?? ''),
    StrCount: operation(ONE, (text, call) => text.split(call.text('a')).length - 1),
    StrPosition: operation(ONE, (text, call) => text.indexOf(call.text('a')) + 1),
    StrDel: operation(ONE, (text, call) => text.split(call.text('a')).join('')),
    StrSubstitute: operation(TWO, (text, call) => text.split(call.text('a') || ' ').join(call.text('b') || ' ')),
    ...ignored({ '': 'expandarg noexpandarg fullexpandarg normalexpandarg exploregroups noexploregroups' }),
  },
};
