import { type Declaration, each, type Library } from '../library/declaration.ts';
import { readGeneralText } from '../parse/arguments.ts';
import { currentTarget } from '../parse/counters.ts';
import type { Parser } from '../parse/parser.ts';
import { readDimension, readGlue, readInteger } from '../parse/quantities.ts';
import { makeToken, stringify, type Token, trim } from '../parse/token.ts';
import { skipKeywords } from './box-registers.ts';
import { expandEach } from './expansion.ts';

/** Primitives that shape paragraphs and alignments, which manuscripts in the manner of plain TeX use directly. */

/** Cuts at each token outside braces that passes `test`. */
function cut(tokens: readonly Token[], test: (token: Token) => boolean): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close') depth--;
    if (depth === 0 && test(token)) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

const named = (pattern: RegExp) => (token: Token) => token.kind === 'command' && pattern.test(token.text);
const isFill = named(/^h(fill?|ss)$/);
const isAlign = (token: Token) => token.kind === 'align';
const isParameter = (token: Token) => token.kind === 'parameter';

/** Where a column's template puts its stretch says how the column is aligned. */
function alignmentOf(template: readonly Token[]): string {
  const at = template.findIndex(isParameter);
  if (!template.slice(0, at).some(isFill)) return 'l';
  return template.slice(at).some(isFill) ? 'c' : 'r';
}

/** `\halign` becomes a `tabular`, or an `array` in a formula, with each template filled in. */
function alignment(parser: Parser, at: Token): Token[] {
  skipKeywords(parser, ['to', 'spread']);
  const [preamble = [], ...lines] = cut(readGeneralText(parser), named(/^(cr|crcr)$/));
  const templates = cut(preamble, isAlign).filter((template) => template.some(isParameter));
  const rows = lines.filter((line) => trim(line).length > 0).map((line) => cut(line, isAlign));
  const templateOf = (column: number) =>
    templates[Math.min(column, templates.length - 1)] ?? [makeToken('parameter', '#', at)];
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 1);
  const body = rows.flatMap((cells) => [
    ...cells.flatMap((cell, column) => {
      const filled = expandEach(parser, at, templateOf(column), (token) =>
        isParameter(token) ? trim(cell) : isFill(token) ? [] : [token],
      );
      return column > 0 ? [makeToken('align', '&', at), ...filled] : filled;
    }),
    ...parser.tokenize(String.raw`\\{}`),
  ]);
  const columns = Array.from({ length: width }, (_, column) => alignmentOf(templateOf(column))).join('');
  const name = parser.tree.top.mode === 'math' ? 'array' : 'tabular';
  return parser.tokenize(String.raw`\begin{#1}{#2}#3\end{#1}`, name, columns, body.slice(0, -3));
}

const leaders: Declaration = {
  read(_, parser) {
    const { input } = parser;
    parser.peekExpanded(true);
    input.skipSpaces();
    const isRule = /rule$/.test(input.next()?.text ?? '');
    skipKeywords(parser, isRule ? ['width', 'height', 'depth'] : ['to', 'spread']);
    const pattern = isRule
      ? ''
      : input.peek(true)?.kind === 'open'
        ? stringify(readGeneralText(parser))
        : readInteger(parser);
    parser.peekExpanded(true);
    input.skipSpaces();
    if (/skip$/.test(input.next()?.text ?? '')) readGlue(parser);
    input.push(parser.tokenize(pattern === '' ? String.raw`\hrulefill` : String.raw`\dotfill`));
  },
};

export const plain: Library = {
  name: 'plain TeX',
  texOnly: true,
  commands: {
    ...each('halign ialign', { read: (call, parser) => parser.reread(alignment(parser, call.token), call.token) }),
    ...each('leaders cleaders xleaders', leaders),
    parshape: {
      read(_, parser) {
        parser.input.skipSpaces();
        if (parser.input.peek()?.text.startsWith('=')) parser.input.next();
        for (let left = 2 * (readInteger(parser) ?? 0); left > 0 && readDimension(parser); ) left--;
      },
    },
    ...each('omit span', {}),
    '@currentlabel': { expand: (_, parser) => parser.state.get(currentTarget)?.number },
  },
  definitions: {
    'multispan m': '',
    'textindent m': String.raw`\noindent #1\enspace\ignorespaces`,
    hang: '',
  },
  macros: String.raw`\def\@slowromancap#1@{\uppercase{#1}}\newskip\tabskip`,
};
