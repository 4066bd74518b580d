import { ignored, type Library } from '../../../library/declaration.ts';
import { readRequired } from '../../../parse/arguments.ts';
import type { Parser } from '../../../parse/parser.ts';
import { makeToken, startsWith, stringify, type Token } from '../../../parse/token.ts';
import { MAX_TABLE_COLUMNS } from '../../../source/limits.ts';

/** Xy-pic's `\xymatrix`, restated as a tikz-cd diagram and drawn as one. */

const { raw } = String;

/** Xy-pic's tails, shafts and heads, as tikz-cd's options. The first that matches each part holds. */
const TAILS: readonly (readonly [RegExp, string])[] = [
  [/^\^\{?\(/, 'hook'],
  [/^_\{?\(/, "hook'"],
  [/^(\{ ?>\}|>)./, 'tail'],
  [/^\|/, 'maps to'],
];
const SHAFTS: readonly (readonly [RegExp, string])[] = [
  [/^=$/, 'equal'],
  [/^<=+>$/, 'Leftrightarrow'],
  [/^<=/, 'Leftarrow'],
  [/=/, 'Rightarrow'],
  [/^<.*>$/, 'leftrightarrow'],
  [/^</, 'leftarrow'],
  [/>>$/, 'two heads'],
  [/[^>]$/, 'no head'],
  [/^$/, 'draw=none'],
];
const LINES: readonly (readonly [RegExp, string])[] = [
  [/--|==/, 'dashed'],
  [/[.:]/, 'dotted'],
];

const optionsOf = (style: string) =>
  [TAILS, SHAFTS, LINES].flatMap((table) => table.find(([pattern]) => pattern.test(style))?.[1] ?? []);

/** Takes the character that comes next, and the text from there up to `close`. */
function readBetween(parser: Parser, close: string): string {
  const { input } = parser;
  input.skipSpaces();
  input.next();
  const tokens: Token[] = [];
  for (let token = input.next(); token && token.text !== close; token = input.next()) tokens.push(token);
  return stringify(tokens);
}

function take(parser: Parser, characters: string): string | undefined {
  const character = [...characters].find((wanted) => startsWith(parser.input.peek(true), wanted));
  if (character) {
    parser.input.skipSpaces();
    parser.input.next();
  }
  return character;
}

const comes = (parser: Parser, character: string) => startsWith(parser.input.peek(true), character);

/** What follows an `@`: a style, a curve, a shift or a loop. */
function readForm(parser: Parser): string[] {
  if (comes(parser, '/')) return [readBetween(parser, '/').startsWith('_') ? 'bend right' : 'bend left'];
  if (comes(parser, '<')) {
    const [, sign, length] = /^(-?)(\d*\.?\d+[a-z]{2})$/.exec(readBetween(parser, '>').trim()) ?? [];
    return length ? [`shift ${sign ? 'right' : 'left'}=${length}`] : [];
  }
  if (comes(parser, '(')) {
    const angles = readBetween(parser, ')')
      .split(',')
      .map((way) => DIRECTIONS.indexOf(way.trim()) * 45);
    return [`out=${angles[0]},in=${angles[1] ?? 0},looseness=4`];
  }
  const variant = take(parser, '^_0123');
  const style = parser.input.peek(true)?.kind === 'open' ? stringify(readRequired(parser) ?? []) : '->';
  return optionsOf(variant === '2' ? style.replace('-', '=') : style);
}

const DIRECTIONS = ['r', 'ur', 'u', 'ul', 'l', 'dl', 'd', 'dr'];
const SIDES: Record<string, string> = { '^': '', _: ' swap', '|': ' description' };

function readArrow(parser: Parser): Token[] {
  const options: string[] = [];
  const labels: Token[][] = [];
  let way = '';
  for (;;) {
    const side = take(parser, '^_|');
    if (side) {
      while (take(parser, '-<>'));
      const position = comes(parser, '(') ? Number(readBetween(parser, ')')) : 0;
      const label = readRequired(parser) ?? [];
      const latex = `,"{#1}"{${SIDES[side]}${position ? `,pos=${position}` : ''}}`;
      if (label[0]?.text !== 'hole') labels.push(parser.tokenize(latex, label));
    } else if (take(parser, '@')) options.push(...readForm(parser));
    else if (!way && comes(parser, '[')) way = `[${readBetween(parser, ']')}`;
    else break;
  }
  const [down = 0, across = 0] = way
    .slice(1)
    .split(',')
    .map((steps) => Math.trunc(Number(steps)) || 0);
  const steps = (count: number, back: string, on: string) =>
    (count < 0 ? back : on).repeat(Math.min(Math.abs(count), MAX_TABLE_COLUMNS));
  const target = way.replace(/[^udlr]/g, '') + steps(down, 'u', 'd') + steps(across, 'l', 'r');
  return parser.tokenize(raw`\arrow[#1#2]`, [target || 'loop', ...options].join(','), labels.flat());
}

function asTikzCd(parser: Parser, body: readonly Token[]): Token[] {
  const { input } = parser;
  const tokens: (Token | Token[])[] = [];
  input.within(parser.expandAll(body), () => {
    for (let token = input.next(); token; token = input.next()) {
      tokens.push(token.kind === 'command' && token.text === 'ar' ? readArrow(parser) : token);
    }
  });
  return tokens.flat();
}

export const xy: Library = {
  name: 'xy',
  notes: '`\\xymatrix` and its arrows are drawn through tikz-cd, at its spacing. Other Xy-pic pictures are not read.',
  commands: {
    xymatrix: {
      read(call, parser) {
        // What stands before the braces, such as `@C=1em`, only sets the spacing.
        while (parser.input.peek(true)?.kind === 'text' || parser.input.peek(true)?.kind === 'active') {
          parser.input.skipSpaces();
          parser.input.next();
        }
        const body = asTikzCd(parser, readRequired(parser) ?? []);
        // The body of a picture runs to the end of the innermost environment that counts as typed.
        const begin = makeToken('command', 'begin', { ...call.token, via: undefined });
        parser.reread([begin, ...parser.tokenize(raw`{tikzcd}#1\end{tikzcd}`, body)], call.token);
      },
    },
    ...ignored({
      '': 'CompileMatrices NoCompileMatrices UseComputerModernTips UseTips',
      '{}': 'xyoption',
      '{} {}': 'SelectTips newdir',
    }),
  },
  macros: raw`\RequirePackage{tikz-cd}`,
};

export const xypic: Library = { name: 'xypic', macros: raw`\RequirePackage{xy}` };
