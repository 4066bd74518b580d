import type { RuleWeight, Table, TableCell, TableRow } from '../document/tree.ts';
import { macroBody } from '../parse/macros.ts';
import { type CallSyntax, isCommand, type SyntaxNode } from '../parse/syntax.ts';
import type { Builder } from '../resolve/builder.ts';
import { Call } from '../resolve/call.ts';
import { toBlocks } from '../resolve/flow.ts';
import { MAX_TABLE_COLUMNS } from '../source/limits.ts';
import { type ColumnSpec, columnTypeName, readColumns } from './column-spec.ts';
import { type Declaration, declare, type Library } from './declaration.ts';
import { readBody, readCountedParameters } from './definitions.ts';

interface RuleFacts {
  rule: RuleWeight;
  /** The first and last columns that it runs under, from 1. */
  span?: [number, number];
}

interface RawRow {
  rulesAbove: RuleFacts[];
  cells: SyntaxNode[][];
}

const isSpace = (node: SyntaxNode) => node.type === 'parbreak' || (node.type === 'text' && node.value.trim() === '');

function ruleOf(node: SyntaxNode): RuleFacts | undefined {
  const facts = node.type === 'command' ? node.facts : undefined;
  return typeof facts === 'object' && facts !== null && 'rule' in facts ? (facts as RuleFacts) : undefined;
}

function splitRows(body: readonly SyntaxNode[]): RawRow[] {
  let row: RawRow = { rulesAbove: [], cells: [[]] };
  const rows = [row];
  for (const node of body) {
    const rule = ruleOf(node);
    if (rule) row.rulesAbove.push(rule);
    else if (isCommand(node, 'cell break')) row.cells.push([]);
    else if (isCommand(node, '\\') || isCommand(node, 'tabularnewline')) {
      row = { rulesAbove: [], cells: [[]] };
      rows.push(row);
    } else row.cells.at(-1)?.push(node);
  }
  return rows;
}

function ruleAt(rules: readonly RuleFacts[], column: number): RuleWeight | undefined {
  const here = rules.filter(({ span }) => !span || (span[0] <= column + 1 && column + 1 <= span[1]));
  return here.length > 1 ? 'double' : here[0]?.rule;
}

function buildCell(
  nodes: SyntaxNode[],
  index: number,
  table: Call<{ columns: ColumnSpec[] }>,
  builder: Builder,
): TableCell {
  const first = nodes.find((node) => !isSpace(node));
  const spanning = isCommand(first, 'multicolumn')
    ? new Call<{ span: number; column?: ColumnSpec }>(first as CallSyntax, builder)
    : undefined;
  const spec = spanning ? spanning.facts.column : table.facts.columns[index];
  let children = toBlocks(builder.content([...(spanning ?? table).syntax(`before${spanning ? 0 : index}`), ...nodes]));
  let align = spec?.align ?? 'left';
  const [only] = children;
  if (children.length === 1 && only?.type === 'division' && only.align && !only.size && !only.role)
    [align, children] = [only.align, only.children];
  const cell: TableCell = { type: 'tableCell', align, rules: { left: spec?.left, right: spec?.right }, children };
  if (spanning && spanning.facts.span > 1) cell.columnSpan = spanning.facts.span;
  return cell;
}

function buildTable(call: Call<{ columns: ColumnSpec[] }>, builder: Builder): Table | undefined {
  const raw = splitRows(call.syntax('body'));
  const last = raw.at(-1);
  const closing = last?.cells.length === 1 && last.cells[0]?.every(isSpace) ? raw.pop()?.rulesAbove : undefined;
  const columns = call.facts.columns.map(({ align, width }) => ({ align, width }));
  // A first row that is ruled off from the rest is the head.
  const ruledAt = raw.findIndex((row, index) => index > 0 && row.rulesAbove.some((rule) => !rule.span));
  const headRows = ruledAt === 1 || (ruledAt === 2 && raw.length > 3 && raw[3]?.rulesAbove.length === 0) ? ruledAt : 0;
  const children = raw.map((row, rowIndex): TableRow => {
    let column = 0;
    const below = rowIndex === raw.length - 1 ? (closing ?? []) : [];
    const add = (nodes: SyntaxNode[]): TableCell => {
      const cell = buildCell(nodes, column, call, builder);
      cell.rules = { ...cell.rules, top: ruleAt(row.rulesAbove, column), bottom: ruleAt(below, column) };
      if (rowIndex < headRows) cell.header = true;
      column += cell.columnSpan ?? 1;
      return cell;
    };
    const cells = row.cells.map(add);
    while (column < columns.length) cells.push(add([]));
    while (columns.length < column) columns.push({ align: 'left', width: undefined });
    return { type: 'tableRow', head: rowIndex < headRows || undefined, children: cells };
  });
  return children.length > 0 ? { type: 'table', columns, width: call.length('width'), children } : undefined;
}

export function tableEnvironment(signature: string): Declaration {
  return declare({
    signature,
    read(call, parser) {
      const { columns, before } = readColumns(parser, call.tokens('columns'));
      for (const [index, tokens] of before.entries()) {
        if (tokens.length > 0 && !tokens.some((token) => token.kind === 'math')) call.attach(`before${index}`, tokens);
      }
      return { columns };
    },
    build: buildTable,
  });
}

const tableRule = (rule: RuleWeight, signature = '') =>
  declare<RuleFacts>({
    signature,
    read(call) {
      const [from, to] = call.text('span').split('-').map(Number);
      return { rule, span: from ? [from, to ?? from] : undefined };
    },
    build: () => undefined,
    math: (call) => (call.facts.span ? '' : '\\hline '),
  });

export const tables: Library = {
  name: 'tables',
  commands: {
    hline: tableRule('light'),
    cline: tableRule('light', '{span:tokens}'),
    toprule: tableRule('heavy', '[]'),
    midrule: tableRule('light', '[]'),
    bottomrule: tableRule('heavy', '[]'),
    cmidrule: tableRule('light', '[] ()? {span:tokens}'),
    addlinespace: { signature: '[]' },
    arraybackslash: {},
    multicolumn: declare({
      signature: '{span:tokens} {columns:tokens} {text}',
      read(call, parser) {
        const { columns, before } = readColumns(parser, call.tokens('columns'));
        call.attach('before0', before[0] ?? []);
        return { span: Math.min(call.integer('span'), MAX_TABLE_COLUMNS), column: columns[0] };
      },
      build: (call) => call.content('text'),
    }),
    newcolumntype: {
      signature: '{letter:tokens}',
      read(call, parser) {
        const parameters = readCountedParameters(parser, call);
        parser.meanings.set(columnTypeName(call.text('letter')), {
          kind: 'macro',
          parameters,
          body: macroBody(readBody(parser, call)),
        });
      },
    },
  },
  environments: {
    tabular: tableEnvironment('[] {columns:tokens}'),
    'tabular*': tableEnvironment('{width:length} [] {columns:tokens}'),
    tabularx: tableEnvironment('{width:length} [] {columns:tokens}'),
  },
  macros: String.raw`\def\arraystretch{1}`,
};
