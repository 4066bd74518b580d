import type { Alignment, RuleWeight, TableCell, TableColumn } from '../document/tree.ts';
import { readArgument, readRequired } from '../parse/arguments.ts';
import type { Parser } from '../parse/parser.ts';
import { integerOf, lengthOf } from '../parse/quantities.ts';
import { BRACKETED } from '../parse/signature.ts';
import { makeToken, placeOf, stringify, type Token } from '../parse/token.ts';
import { MAX_TABLE_COLUMNS } from '../source/limits.ts';
import { Options } from './options.ts';
import { checkCopies } from './repetition.ts';

export interface ColumnSpec extends TableColumn {
  left?: RuleWeight;
  right?: RuleWeight;
  verticalAlign?: TableCell['verticalAlign'];
  /** Its numbers line up at their decimal marks. */
  decimal?: boolean;
}

/** A column with the markup that goes around each of its cells. */
export interface Column {
  spec: ColumnSpec;
  before: readonly Token[];
  after: readonly Token[];
}

const ALIGNMENTS = new Map<string, Alignment>([
  ['l', 'left'],
  ['c', 'center'],
  ['r', 'right'],
]);
const VERTICAL = new Map<string, TableCell['verticalAlign']>([
  ['p', 'top'],
  ['t', 'top'],
  ['m', 'middle'],
  ['b', 'bottom'],
]);
/** What may stand between columns and is no text. */
const SPACING = /^\s*(\\(hspace|hskip|kern|extracolsep|q?quad|[ ,;:!]|hfill?|enspace|color|vrule|vline)|~*\s*$)/;

/** The macro that `\newcolumntype` defines for a letter. */
export const columnTypeName = (letter: string): string => `column type ${letter}`;

/** Options such as `c,m,3cm`, which tabu and tabularray give a column or a cell. */
export function lookOf(options: Options): Partial<ColumnSpec> {
  const look: Partial<ColumnSpec> = {};
  for (const key of [...options.values.keys(), options.text('halign'), options.text('valign')]) {
    if (ALIGNMENTS.has(key)) look.align = ALIGNMENTS.get(key);
    else if (VERTICAL.has(key)) look.verticalAlign = VERTICAL.get(key);
    else if (/^[\d.]+[a-z]{2}$/.test(key)) look.width = lengthOf(options.parser, options.parser.tokenize('#1', key));
  }
  if (options.has('wd')) look.width = options.length('wd');
  return look;
}

function readColumn(parser: Parser, letter: Token): Column {
  const argument = () => readRequired(parser) ?? [];
  const type = letter.text;
  const spec: ColumnSpec = { align: ALIGNMENTS.get(type.toLowerCase()) ?? 'left' };
  const column: Column = { spec, before: [], after: [] };
  if ('pmb'.includes(type)) {
    const width = lengthOf(parser, argument());
    Object.assign(spec, { verticalAlign: VERTICAL.get(type), width: width && width.value > 0 ? width : undefined });
  } else if ('wW'.includes(type)) {
    spec.align = ALIGNMENTS.get(parser.plainText(argument())) ?? 'left';
    spec.width = lengthOf(parser, argument());
  } else if (type === 'D') {
    for (let skipped = 0; skipped < 3; skipped++) argument();
    const dollar = [makeToken('math', '$', letter), makeToken('space', ' ', letter)];
    return { spec: { align: 'right', decimal: true }, before: dollar, after: dollar };
  } else if (!ALIGNMENTS.has(type)) {
    const options = new Options(parser, readArgument(parser, BRACKETED, letter) ?? []);
    if ('XJY'.includes(type)) spec.width = 'fill';
    Object.assign(spec, type === 'S' ? { align: 'right', decimal: true } : lookOf(options));
  }
  return column;
}

/** Reads `|l*3r|>{\bfseries}p{3cm}`. */
export function readColumns(parser: Parser, tokens: readonly Token[]): Column[] {
  const { input } = parser;
  const columns: Column[] = [];
  // What `>` and `<` insert, of which the later goes first, and the text that `@` has put since the last column.
  let [before, after, between]: [Token[][], Token[][], Token[][]] = [[], [], []];
  const endColumn = (last: Column | undefined) => {
    if (last) last.after = [...after.reverse().flat(), ...last.after, ...between.flat()];
  };
  let left: RuleWeight | undefined;
  const argument = () => readRequired(parser) ?? [];
  const limit = (count: number, at: Token) => {
    if (count > MAX_TABLE_COLUMNS)
      parser.diagnostics.exceed(`A table goes beyond the limit of ${MAX_TABLE_COLUMNS} columns`, placeOf(at));
  };
  const rule = (last: Column | undefined) => {
    if (last) last.spec.right = last.spec.right ? 'double' : 'light';
    else left = left ? 'double' : 'light';
  };
  input.within(tokens, () => {
    for (let token = input.next(); token; token = input.next()) {
      const letter = token.kind === 'text' || token.kind === 'active' ? token.text : '';
      const last = columns.at(-1);
      if (letter && parser.expand(makeToken('command', columnTypeName(letter), token))) continue;
      if (!letter) parser.expand(token);
      else if ('|:'.includes(letter)) {
        readArgument(parser, BRACKETED, token);
        rule(last);
      } else if (letter === '*') {
        const [count, repeated] = [integerOf(parser, argument()), argument()];
        limit(count, token);
        checkCopies(parser, count, repeated, token);
        parser.reread(Array.from({ length: count }, () => repeated).flat(), token);
      } else if (letter === '>') before.push(argument());
      else if (letter === '<') after.push(argument());
      else if ('@!;'.includes(letter)) {
        const inserted = argument();
        if (letter === ';' || /\\(vrule|vline)/.test(stringify(inserted))) rule(last);
        else if (!SPACING.test(stringify(inserted))) between.push(inserted);
      } else {
        const column = readColumn(parser, token);
        if (!last) column.spec.left = left;
        endColumn(last);
        column.before = [...(last ? [] : between.flat()), ...before.reverse().flat(), ...column.before];
        limit(columns.push(column), token);
        [before, after, between] = [[], [], []];
      }
    }
  });
  endColumn(columns.at(-1));
  return columns;
}
