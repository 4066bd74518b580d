import { type Declaration, ignored, type Library } from '../../../library/declaration.ts';
import { withTextCells } from '../../../library/math/arrays.ts';
import { readEnvironmentBody } from '../../../parse/arguments.ts';
import type { Parser } from '../../../parse/parser.ts';
import { splitAt, startsWith, type Token, trim } from '../../../parse/token.ts';

/** Displays with one brace beside several numbered rows. */

const { raw } = String;

/** The distance between the rows of a display, in ems, if none of them is tall. */
const ROW_PITCH = 1.5;

/** The star and the length after `\\` go, since the brace is drawn for rows that are evenly spaced. */
function afterBreak(row: Token[]): Token[] {
  const rest = startsWith(row[0], '*') ? (splitAt(row, '*', 2)[1] ?? []) : row;
  return (startsWith(rest[0], '[') && splitAt(rest, ']', 2)[1]) || rest;
}

/** Rows of an `alignat`, with `#1` and a brace at their left. Each row keeps its own number. */
function braced(parser: Parser, left: readonly Token[], body: readonly Token[], between: string): Token[] {
  const rows: Token[][] = [[]];
  let depth = 0;
  for (const token of body) {
    const name = token.kind === 'command' ? token.text : '';
    depth += token.kind === 'open' || name === 'begin' ? 1 : token.kind === 'close' || name === 'end' ? -1 : 0;
    if (depth === 0 && name === '\\') rows.push([]);
    else if (depth === 0 && token.kind === 'align') rows.at(-1)?.push(...parser.tokenize(between));
    else rows.at(-1)?.push(token);
  }
  const filled = rows.map((row, index) => (index > 0 ? afterBreak(row) : row)).filter((row) => trim(row).length > 0);
  const [drop, height] = [((filled.length - 1) * ROW_PITCH) / 2, filled.length * ROW_PITCH - 0.3];
  const strut = raw`\rule[${(0.25 - height / 2).toFixed(2)}em]{0pt}{${height.toFixed(2)}em}`;
  const brace = raw`\smash{\raisebox{-${drop}em}{$\displaystyle#1\left\{${strut}\right.$}}`;
  return filled.flatMap((row, index) =>
    parser.tokenize(index === 0 ? raw`${brace}&\mathopen{}#2` : raw`\\&\mathopen{}#2`, left, row),
  );
}

const numberedCases = (before: string, after: string): Declaration => ({
  signature: '{left:tokens}',
  read(call, parser) {
    const body = withTextCells(parser, readEnvironmentBody(parser, parser.tree.top.name ?? ''), (column) => column > 0);
    const rows = braced(parser, parser.tokenize('#1{}', call.tokens('left')), body, raw`&\quad&`);
    parser.reread(parser.tokenize(raw`${before}\begin{alignat}{2}#1\end{alignat}${after}`, rows), call.token);
  },
  build: (call) => call.content('body'),
});

export const cases: Library = {
  name: 'cases',
  environments: {
    numcases: numberedCases('', ''),
    subnumcases: numberedCases(raw`\begin{subequations}`, raw`\end{subequations}`),
  },
};

export const empheq: Library = {
  name: 'empheq',
  notes: 'A brace at the left is drawn. Boxes and other delimiters are left out.',
  environments: {
    empheq: {
      signature: '[options:tokens] {display:tokens}',
      read(call, parser) {
        const [name = '', columns] = call.text('display').split('=');
        const left = call.options('options').get('left') ?? [];
        const brace = left.findIndex(({ text }) => /^empheq(big)?lbrace$/.test(text));
        const body = readEnvironmentBody(parser, parser.tree.top.name ?? '');
        const aligned = name.endsWith('*') ? 'alignat*' : 'alignat';
        const tokens =
          brace < 0
            ? parser.tokenize(raw`\begin{#1}${columns ? '{#2}' : ''}#3\end{#1}`, name, columns ?? '', body)
            : parser.tokenize(
                raw`\begin{#1}{2}#2\end{#1}`,
                aligned,
                braced(parser, left.slice(0, brace), body, raw`&&{}`),
              );
        parser.reread(tokens, call.token);
      },
      build: (call) => call.content('body'),
    },
  },
  commands: ignored({ '{}': 'empheqset' }),
  macros: raw`\RequirePackage{mathtools}`,
};
