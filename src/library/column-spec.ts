import type { Alignment, RuleWeight, TableColumn } from '../document/tree.ts';
import { readArgument, readRequired } from '../parse/arguments.ts';
import { macroParameter } from '../parse/macros.ts';
import type { Parser } from '../parse/parser.ts';
import { integerOf, lengthOf } from '../parse/quantities.ts';
import { makeToken, placeOf, type Token } from '../parse/token.ts';
import { MAX_TABLE_COLUMNS } from '../source/limits.ts';

export interface ColumnSpec extends TableColumn {
  left?: RuleWeight;
  right?: RuleWeight;
}

const ALIGNMENTS = new Map<string, Alignment>([
  ['l', 'left'],
  ['c', 'center'],
  ['r', 'right'],
]);
const OPTIONS = macroParameter({ format: 'delimited', open: '[', close: ']', optional: true });

/** The macro that `\newcolumntype` defines for a letter. */
export const columnTypeName = (letter: string): string => `column type ${letter}`;

/** Reads `|l*3r|p{3cm}`. `before` holds each column's `>{…}`. */
export function readColumns(parser: Parser, tokens: readonly Token[]): { columns: ColumnSpec[]; before: Token[][] } {
  const { input } = parser;
  const columns: ColumnSpec[] = [];
  const before: Token[][] = [];
  let pending: Token[] = [];
  let left: RuleWeight | undefined;
  const argument = () => readRequired(parser) ?? [];
  const limit = (count: number, at: Token) => {
    if (count > MAX_TABLE_COLUMNS)
      parser.diagnostics.exceed(`A table goes beyond the limit of ${MAX_TABLE_COLUMNS} columns`, placeOf(at));
  };
  input.within(tokens, () => {
    for (let token = input.next(); token; token = input.next()) {
      const letter = token.kind === 'text' || token.kind === 'active' ? token.text : '';
      const last = columns.at(-1);
      if (letter && parser.expand(makeToken('command', columnTypeName(letter), token))) continue;
      if (!letter) parser.expand(token);
      else if (letter === '|' || letter === ':') {
        if (last) last.right = last.right ? 'double' : 'light';
        else left = left ? 'double' : 'light';
      } else if (letter === '*') {
        const [count, repeated] = [integerOf(parser, argument()), argument()];
        limit(count, token);
        parser.reread(Array.from({ length: count }, () => repeated).flat(), token);
      } else if (letter === '>') pending = [...argument(), ...pending];
      else if ('@!<'.includes(letter)) argument();
      else {
        const column: ColumnSpec = {
          align: ALIGNMENTS.get(letter.toLowerCase()) ?? 'left',
          left: last ? undefined : left,
        };
        if ('pmb'.includes(letter)) column.width = lengthOf(parser, argument());
        else if (letter === 'X' || letter === 'J') column.width = 'fill';
        else if (!ALIGNMENTS.has(letter)) readArgument(parser, OPTIONS, token);
        if (letter === 'S' || letter === 'D') column.align = 'right';
        if (letter === 'D') for (let skipped = 0; skipped < 3; skipped++) argument();
        limit(columns.push(column), token);
        before.push(pending);
        pending = [];
      }
    }
  });
  return { columns, before };
}
