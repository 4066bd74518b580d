import { readColumns } from '../../math/columns.ts';
import { MathError } from '../../math/mathml.ts';
import { readEnvironmentBody, readRequired } from '../../parse/arguments.ts';
import type { Parser } from '../../parse/parser.ts';
import type { RawCall } from '../../parse/raw-call.ts';
import { makeToken, splitAt, startsWith, stringify, type Token, trim } from '../../parse/token.ts';
import { columnTypeName } from '../column-spec.ts';
import { type Declaration, declare, each, fromTable } from '../declaration.ts';
import { rewritten } from './rewrite.ts';

/** Arrays, matrices and cases inside a formula. */

const { raw } = String;
const ROW_ENDS = new Set(['\\', 'cr', 'crcr', 'tabularnewline']);
/** What may open a row without being part of its first cell. */
const BETWEEN_ROWS = /^(hline|cline|hdashline|(top|mid|bottom|cmid)rule|multicolumn|noalign)$/;

/** An array's body with the cells of some columns made text. */
export function withTextCells(parser: Parser, body: readonly Token[], isText: (column: number) => boolean): Token[] {
  const output: Token[] = [];
  let [cell, column, depth]: [Token[], number, number] = [[], 0, 0];
  const endCell = () => {
    // The gap in `\\[2pt]` and the rules after it stand before the cell.
    const [gap = [], afterGap] = column === 0 && startsWith(trim(cell)[0], '[') ? splitAt(trim(cell), ']', 2) : [];
    if (afterGap && gap[0]) for (const token of [...gap, makeToken('text', ']', gap[0])]) output.push(token);
    const rest = trim(afterGap ?? cell);
    let rules = 0;
    for (; rest[rules]?.text === 'hline'; rules++) output.push(rest[rules] as Token);
    const words = rest.slice(rules);
    const plain = !isText(column) || words.length === 0 || BETWEEN_ROWS.test(words[0]?.text ?? '');
    for (const token of plain ? words : parser.tokenize(raw`\text{#1}`, trim(words))) output.push(token);
    cell = [];
  };
  for (const token of body) {
    const name = token.kind === 'command' ? token.text : '';
    if (token.kind === 'open' || name === 'begin') depth++;
    else if (token.kind === 'close' || name === 'end') depth--;
    if (depth > 0 || (token.kind !== 'align' && !ROW_ENDS.has(name))) cell.push(token);
    else {
      const span = Number(/\\multicolumn\s*\{?(\d+)/.exec(stringify(cell))?.[1] ?? 1);
      endCell();
      output.push(token);
      column = token.kind === 'align' ? column + span : 0;
    }
  }
  endCell();
  return output;
}

function rereadBody(parser: Parser, call: RawCall, isText: (column: number) => boolean): void {
  const name = parser.tree.top.name;
  if (name) parser.reread(withTextCells(parser, readEnvironmentBody(parser, name), isText), call.token);
}

/** A column specification as TeX for the engine, with the author's macros and column types expanded. */
function specificationOf(parser: Parser, tokens: readonly Token[]): string {
  const { input } = parser;
  let written = '';
  input.within(tokens, () => {
    for (let token = input.next(); token; token = input.next()) {
      const letter = token.kind === 'text' || token.kind === 'active' ? token.text : '';
      if (letter ? parser.expand(makeToken('command', columnTypeName(letter), token)) : parser.expand(token)) continue;
      const argument = () => readRequired(parser) ?? [];
      if (letter === '*') written += `*{${parser.plainText(argument())}}{${specificationOf(parser, argument())}}`;
      else if (letter && '@!<>'.includes(letter))
        written += `${letter}{${stringify(parser.expandAll(argument(), true))}}`;
      else if (token.kind !== 'command') written += token.text;
    }
  });
  return written;
}

function textColumnsOf(specification: string): boolean[] {
  try {
    return readColumns(specification).flatMap((column) => (column.filler === undefined ? [column.text] : []));
  } catch (error) {
    // The engine reads it again, and reports that at the formula.
    if (error instanceof MathError) return [];
    throw error;
  }
}

function stretchOf(parser: Parser): string {
  const stretch = Number(parser.plainText(parser.tokenize(raw`\arraystretch`)));
  return stretch > 1 ? `\\def\\arraystretch{${stretch}}` : '';
}

const array = declare({
  signature: '[position:name] {columns:tokens}',
  body: 'math',
  read(call, parser) {
    const columns = parser.nested(call.token, () => specificationOf(parser, call.tokens('columns')));
    const text = /[pmb$]/.test(columns) ? textColumnsOf(columns) : [];
    if (text.includes(true)) rereadBody(parser, call, (column) => text[column] === true);
    return { columns, stretch: stretchOf(parser) };
  },
  math(call, tex) {
    const { columns, stretch } = call.facts;
    const position = /^[tb]$/.test(call.text('position')) ? `[${call.text('position')}]` : '';
    const whole = `\\begin{array}${position}{${columns}}${tex('body')}\\end{array}`;
    return stretch ? `{${stretch}${whole}}` : whole;
  },
});

/** An environment that plain TeX has as a command with one argument: `\pmatrix{a & b \cr c & d}`. */
const plainToo = (name: string) =>
  declare({
    body: 'math',
    read(call, parser) {
      if (parser.tree.top.closer === 'bare' && parser.input.peek(true)?.kind === 'open') {
        const body = withTextCells(parser, readRequired(parser) ?? [], (column) => name === 'cases' && column > 0);
        parser.reread([...body, makeToken('command', `end${name}`, call.token)], call.token);
      }
      return { stretch: name === 'cases' ? '' : stretchOf(parser) };
    },
    math({ facts: { stretch } }, tex) {
      const whole = `\\begin{${name}}${tex('body')}\\end{${name}}`;
      return stretch ? `{${stretch}${whole}}` : whole;
    },
  });

const wrapped = (before: string, after: string, signature = ''): Declaration => ({
  signature,
  body: 'math',
  math: (_, tex) => before + tex('body') + after,
});

const FENCES = { p: ['(', ')'], b: ['[', ']'], B: ['\\{', '\\}'], v: ['|', '|'], V: ['\\|', '\\|'], '': ['.', '.'] };
const smallMatrices = Object.entries(FENCES).flatMap(([letter, [left, right]]) => {
  const [before, after] = [`\\left${left}\\begin{smallmatrix}`, `\\end{smallmatrix}\\right${right}`];
  const starred = [`${letter}smallmatrix*`, wrapped(before, after, '![]')] as const;
  return letter ? [[`${letter}smallmatrix`, wrapped(before, after)] as const, starred] : [starred];
});

export const arrayEnvironments: Record<string, Declaration> = {
  array,
  ...each('matrix pmatrix bmatrix cases', plainToo),
  ...Object.fromEntries(smallMatrices),
  ...each('cases* dcases* rcases* drcases*', (name) => ({
    ...wrapped(`\\begin{${name.slice(0, -1)}}`, `\\end{${name.slice(0, -1)}}`),
    read: (call, parser) => rereadBody(parser, call, (column) => column > 0),
  })),
  ...fromTable({ lgathered: 'l', rgathered: 'r' }, (align) =>
    wrapped(`\\begin{darray}{@{}${align}@{}}`, '\\end{darray}', '![]'),
  ),
  multlined: wrapped('\\begin{multlined}', '\\end{multlined}', '![] ![]'),
};

export const arrayCommands: Record<string, Declaration> = {
  ...each('cr crcr', rewritten('', raw`\\\relax`)),
  ...each('eqalign eqalignno leqalignno', rewritten('{rows}', raw`\begin{aligned}#1\end{aligned}`)),
  displaylines: rewritten('{rows}', raw`\begin{gathered}#1\end{gathered}`),
  bordermatrix: { signature: '{rows:math}', math: (_, tex) => `\\bordermatrix{${tex('rows')}}` },
  'math multicolumn': declare({
    signature: '{span:integer} {columns:tokens} {cell:math}',
    read: (call, parser) => ({ columns: specificationOf(parser, call.tokens('columns')).replace(/\{[^{}]*\}/g, '{}') }),
    math: (call, tex) => `\\multicolumn{${call.text('span')}}{${call.facts.columns}}{${tex('cell')}}`,
  }),
  ...Object.fromEntries(
    ['cline', 'cmidrule', 'cdashline'].map((name) => [
      `math ${name}`,
      {
        signature: '[] ()? {range:name}',
        math: (call) => `\\cline{${call.text('range').replace(/[^\d-]/g, '')}}`,
      } satisfies Declaration,
    ]),
  ),
  'math hdashline': { math: () => '\\hdashline ' },
};
