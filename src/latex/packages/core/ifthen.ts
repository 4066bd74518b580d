import { type Declaration, each, type Library } from '../../../library/declaration.ts';
import { readRequired } from '../../../parse/arguments.ts';
import type { Parser } from '../../../parse/parser.ts';
import { dimensionOf, inPoints, integerOf, readExpression } from '../../../parse/quantities.ts';
import { stringify, type Token, trim } from '../../../parse/token.ts';
import { defineConditional } from '../../assignments.ts';
import { identity, isDefined } from '../../expansion.ts';

/** Whether `\ifname` holds. */
export function isTrue(parser: Parser, name: string): boolean {
  if (name === 'true' || name === 'false') return name === 'true';
  return (
    parser.meanings.get(`if${name}`) !== undefined &&
    parser.plainText(parser.tokenize(String.raw`\csname if#1\endcsname1\fi`, name)) === '1'
  );
}

export function compare(left: number, relation: string, right: number): boolean {
  const symbols = relation.trim();
  if (symbols === '!=' || symbols === '<>') return left !== right;
  return symbols.includes(left < right ? '<' : left > right ? '>' : '=');
}

function readComparison(parser: Parser, holds: 'integer' | 'length'): boolean {
  const left = inPoints(readExpression(parser, holds));
  parser.input.skipSpaces();
  const relation = parser.input.next()?.text ?? '';
  return compare(left, relation, inPoints(readExpression(parser, holds)));
}

type Predicate = (parser: Parser, argument: () => Token[]) => boolean;
const alike = ([first, second]: readonly unknown[]) => first === second;
const expanded = (parser: Parser, tokens: Token[]) => stringify(parser.expandAll(tokens)).replaceAll('\n', ' ');

/** The tests of ifthen, then those of xifthen. */
const PREDICATES = new Map<string, Predicate>([
  ['equal', (parser, argument) => alike([argument(), argument()].map((tokens) => expanded(parser, tokens)))],
  ['boolean', (parser, argument) => isTrue(parser, parser.plainText(argument()))],
  ['isodd', (parser, argument) => integerOf(parser, argument()) % 2 !== 0],
  ['isundefined', (parser, argument) => !isDefined(parser, trim(argument())[0]?.text ?? '')],
  ['lengthtest', (parser, argument) => parser.input.within(argument(), () => readComparison(parser, 'length'))],
  ['isempty', (_, argument) => trim(argument()).length === 0],
  ['isnamedefined', (parser, argument) => isDefined(parser, parser.plainText(argument()))],
  ['isequivalentto', (parser, argument) => alike([argument(), argument()].map(([token]) => identity(parser, token)))],
  [
    'isin',
    (_, argument) => {
      const part = stringify(argument());
      return stringify(argument()).includes(part);
    },
  ],
  ['endswith', (_, argument) => stringify(argument()).endsWith(stringify(argument()))],
  ['cnttest', (parser, next) => compare(integerOf(parser, next()), stringify(next()), integerOf(parser, next()))],
  [
    'dimtest',
    (parser, next) =>
      compare(inPoints(dimensionOf(parser, next())), stringify(next()), inPoints(dimensionOf(parser, next()))),
  ],
]);
const KEYWORD = /^(not|NOT|and|AND|or|OR|\(|\))$/;

/** The next word of the test language, after any macros before it have expanded. */
function takeWord(parser: Parser, wanted: (word: string) => boolean): string | undefined {
  const { input } = parser;
  for (;;) {
    input.skipSpaces();
    const ahead = input.peek();
    if (ahead?.kind !== 'command') return undefined;
    const reserved = KEYWORD.test(ahead.text) || PREDICATES.has(ahead.text);
    if (reserved && !wanted(ahead.text.toLowerCase())) return undefined;
    if (!reserved && !parser.isExpandable(parser.meaningOf(ahead))) return undefined;
    input.next();
    if (reserved) return ahead.text.toLowerCase();
    parser.expand(ahead);
  }
}

function readOperand(parser: Parser): boolean {
  const word = takeWord(parser, (found) => !/^(and|or|\))$/.test(found));
  if (word === undefined) return readComparison(parser, 'integer');
  if (word === 'not') return !parser.nested(parser.here, () => readOperand(parser));
  if (word !== '(') return PREDICATES.get(word)?.(parser, () => readRequired(parser) ?? []) ?? false;
  const inner = parser.nested(parser.here, () => readTest(parser));
  takeWord(parser, (found) => found === ')');
  return inner;
}

/** `\and` and `\or` bind alike, from the left. */
function readTest(parser: Parser): boolean {
  let holds = readOperand(parser);
  const connective = () => takeWord(parser, (found) => found === 'and' || found === 'or');
  for (let word = connective(); word; word = connective()) {
    const next = readOperand(parser);
    holds = word === 'and' ? holds && next : holds || next;
  }
  return holds;
}

function evaluate(parser: Parser, tokens: readonly Token[]): boolean {
  // A number before `\or` looks ahead, and must not take it for TeX's own.
  const test = tokens.map((token) =>
    token.kind === 'command' && token.text === 'or' ? { ...token, text: 'OR' } : token,
  );
  return parser.input.within(test, () => readTest(parser));
}

export const newBoolean: Declaration = {
  signature: '{name:tokens}',
  read(call, parser) {
    if (!parser.meanings.get(`if${call.text('name')}`)) defineConditional(parser, call.text('name'), false);
  },
};

const commands: Library['commands'] = {
  ifthenelse: {
    signature: '{test:tokens} {yes:tokens} {no:tokens}',
    expand: (call, parser) => call.tokens(evaluate(parser, call.tokens('test')) ? 'yes' : 'no'),
  },
  ...each('newboolean provideboolean', newBoolean),
};

const definitions = {
  'whiledo mm': String.raw`\ifthenelse{#1}{#2\whiledo{#1}{#2}}{}`,
  'setboolean mm': String.raw`\lowercase{\def\finl@setting{#2}}\csname #1\finl@setting\endcsname`,
};

export const ifthen: Library = { name: 'ifthen', commands, definitions };
export const xifthen: Library = {
  name: 'xifthen',
  commands,
  definitions: { ...definitions, newtest: String.raw`\newcommand` },
};
