import type { TableCell } from '../document/tree.ts';
import { readArgument } from '../parse/arguments.ts';
import { runCommand } from '../parse/calls.ts';
import { macroParameter } from '../parse/macros.ts';
import type { Meaning } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import { integerOf } from '../parse/quantities.ts';
import { Slot } from '../parse/scope.ts';
import { BRACKETED } from '../parse/signature.ts';
import type { ArgumentSyntax, CallSyntax } from '../parse/syntax.ts';
import { makeToken, type Token } from '../parse/token.ts';
import type { Frame } from '../parse/tree-builder.ts';
import { type Column, type ColumnSpec, readColumns } from './column-spec.ts';
import type { Declaration } from './declaration.ts';

/**
 * Cuts a table's body into cells while it is read, as TeX does. Each cell is a group, and its column's markup is read
 * around it, so that `>{$}c<{$}` is mathematics and a counter in `>{…}` advances with each row.
 */

export interface CellFacts {
  spec?: ColumnSpec;
  startsRow: boolean;
  columns: number;
  /** Negative for a cell that reaches up. */
  rows: number;
  /** The source has cells of their own for the columns that it covers, as in tabularray. */
  overlaps?: boolean;
  header?: boolean;
  align?: TableCell['align'];
  background?: string;
  columnBackground?: string;
}

interface OpenTable {
  columns: readonly Column[];
  frame: Frame;
  /** The column of the next cell. */
  next: number;
  cell?: { facts: CellFacts; frame: Frame; after: readonly Token[]; inside?: Frame };
}

export const CELL = 'table cell';
const openTable = new Slot<OpenTable | undefined>(() => undefined);

export const currentCell = (parser: Parser): CellFacts | undefined => parser.state.get(openTable)?.cell?.facts;

/** Commands that may stand before a row's first cell. */
const BETWEEN_ROWS =
  /^(table .*|[hc]line|[hc]dashline|hhline|(top|c?mid|bottom|special)rule|X[hc]line|addlinespace|morecmidrules|noalign|rowcolor|arrayrulecolor|(show|hide)rowcolors|SetRow|end(first)?head|end(last)?foot|(no)?pagebreak|newpage|input)$/;
const REQUIRED = macroParameter({ name: 'cell' });

const command = (name: string, at: Token) => makeToken('command', name, at);

function meaningAhead(parser: Parser): { token?: Token; meaning?: Meaning; name: string } {
  let token = parser.peekExpanded(true);
  for (; token?.kind === 'par'; token = parser.peekExpanded(true)) {
    parser.input.skipSpaces();
    parser.input.next();
  }
  parser.input.skipSpaces();
  const meaning = token && parser.meaningOf(token);
  return { token, meaning, name: meaning?.kind === 'command' ? meaning.name : '' };
}

function beginCell(parser: Parser, table: OpenTable, at: Token): void {
  const { input, tree } = parser;
  let ahead = meaningAhead(parser);
  let captioned = false;
  for (; table.next === 0 && ahead.token && ahead.meaning?.kind === 'command'; ahead = meaningAhead(parser)) {
    if (!BETWEEN_ROWS.test(ahead.name) && !(captioned && ahead.name === 'label')) break;
    captioned ||= ahead.name === 'table caption';
    input.next();
    runCommand(parser, ahead.meaning, ahead.token);
  }
  let column = table.columns[table.next];
  let [columns, content] = [1, [] as Token[]];
  if (ahead.token && ahead.name === 'multicolumn') {
    const { token } = ahead;
    input.next();
    const argument = () => readArgument(parser, REQUIRED, token) ?? [];
    columns = Math.max(1, Math.min(integerOf(parser, argument()), table.columns.length - table.next));
    [column] = readColumns(parser, argument());
    content = argument();
  } else if (table.next === 0 && (ahead.name === 'end' || ahead.name === 'finish table' || captioned))
    column = undefined;
  // In a column of numbers, a heading in braces is text.
  const plain = column?.spec.decimal && column.before.length === 0 && ahead.token?.kind === 'open';
  const facts: CellFacts = { spec: column?.spec, startsRow: table.next === 0, columns, rows: 1 };
  if (plain) facts.align = 'center';
  const body: ArgumentSyntax = { type: 'argument', name: 'body', children: [] };
  const node: CallSyntax = { type: 'environment', name: CELL, facts, children: [body] };
  const frame: Frame = { closer: 'bare', token: at, name: CELL, node, mode: 'text', children: body.children };
  tree.open(frame);
  table.cell = { facts, frame, after: column?.after ?? [] };
  table.next += columns;
  const before = column?.before ?? [];
  const marked = before.length > 0 ? [...before, command('enter cell', at)] : [];
  parser.reread([...marked, ...content], at);
}

/** `&` and `\\` belong to the table only where nothing inside the cell, such as a matrix, is still open. */
function cellAtHand(parser: Parser): OpenTable['cell'] {
  const cell = parser.state.get(openTable)?.cell;
  return cell && (parser.tree.top === cell.frame || parser.tree.top === cell.inside) ? cell : undefined;
}

const LOCAL = { 'cell break': 'next cell', '\\': 'next row', tabularnewline: 'next row', cr: 'next row' };

/** Begins the first cell of the environment that has just been opened. */
export function beginTable(parser: Parser, columns: readonly Column[], at: Token, prefix: readonly Token[] = []): void {
  const { meanings } = parser;
  parser.state.set(openTable, { columns, frame: parser.tree.top, next: 0 });
  for (const [name, local] of Object.entries(LOCAL)) {
    const [outer, own] = [meanings.get(name), parser.original(local)];
    if (outer !== own) meanings.set(`outer ${name}`, outer);
    meanings.set(name, own);
  }
  // An author's environment may end this one under either name.
  const { name, declared } = parser.tree.top;
  for (const ending of [`end${declared?.name}`, ...(name ? [`end${name}`] : [])]) {
    if (meanings.get(ending)?.kind === 'end') meanings.set(ending, parser.original('finish table'));
  }
  parser.input.push([command('begin cell', at), ...prefix]);
}

function endCell(parser: Parser, at: Token, then: string): void {
  const after = parser.state.get(openTable)?.cell?.after ?? [];
  parser.input.push([...after, command('end cell', at), command(then, at)]);
}

/** No author can type these names. */
export const cellCommands: Record<string, Declaration> = {
  'begin cell': {
    read({ token }, parser) {
      const table = parser.state.get(openTable);
      if (table) beginCell(parser, table, token);
    },
  },
  'enter cell': {
    read(_, parser) {
      const cell = parser.state.get(openTable)?.cell;
      if (cell) cell.inside = parser.tree.top;
    },
  },
  'end cell': {
    read({ token }, parser) {
      const table = parser.state.get(openTable);
      const frame = parser.tree.find((open) => open === table?.cell?.frame);
      if (frame) parser.tree.close(frame, token);
      if (table) table.cell = undefined;
    },
  },
  'next cell': {
    read({ token }, parser) {
      if (cellAtHand(parser)) endCell(parser, token, 'begin cell');
      else parser.input.push([command('outer cell break', token)]);
    },
  },
  'next row': {
    read({ token }, parser) {
      const { input } = parser;
      const table = parser.state.get(openTable);
      if (!table || !cellAtHand(parser)) return input.push([command('outer \\', token)]);
      if (input.peek()?.text.startsWith('*')) input.next();
      if (/^\[\s*(?:[-+.\d][^\]]*[a-z]{2}\s*\]|[-+.\d\s]*$)/.test(input.peek(true)?.text ?? ''))
        readArgument(parser, BRACKETED, token);
      table.next = 0;
      endCell(parser, token, 'begin cell');
    },
  },
  'finish table': { read: ({ token }, parser) => endCell(parser, token, 'close table') },
  'close table': {
    read({ token }, parser) {
      // One that began with `\begin` is closed by its `\end`.
      const frame = parser.state.get(openTable)?.frame;
      if (frame === parser.tree.top && frame.closer === 'bare') parser.tree.close(frame, token);
    },
  },
};
