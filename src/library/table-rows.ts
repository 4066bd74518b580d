import type { Block, Length } from '../document/tree.ts';
import { Slot } from '../parse/scope.ts';
import { argumentOf, type SyntaxNode } from '../parse/syntax.ts';
import type { Builder } from '../resolve/builder.ts';
import type { Call } from '../resolve/call.ts';
import { type Content, isInvisible, toBlocks } from '../resolve/flow.ts';
import type { ColumnSpec } from './column-spec.ts';
import { CELL, type CellFacts } from './table-cells.ts';
import { type Rule, toTable, type WrittenCell, type WrittenRow } from './table-grid.ts';

/** Sorts what a table's body holds into rows, the rules between them, and what stands outside the grid. */

export type Part = 'firsthead' | 'head' | 'foot' | 'lastfoot';

/** The facts of a command between rows. A `part` is all that came before it. */
export interface Between {
  between: true;
  rule?: Rule;
  background?: string;
  part?: Part;
}

export interface TableFacts {
  columns: ColumnSpec[];
  width?: Length;
  /** From the row `from`, which counts from 1, rows have these colours by turns. */
  stripes?: { from: number; odd?: string; even?: string };
  /** Every row has a rule above it, and the last below. */
  ruled?: boolean;
  headRows?: number;
}

function betweenOf(node: SyntaxNode): Between | undefined {
  const facts = node.type === 'command' ? node.facts : undefined;
  return typeof facts === 'object' && facts !== null && 'between' in facts ? (facts as Between) : undefined;
}

const cellOf = (node: SyntaxNode) => (node.type === 'environment' && node.name === CELL ? node : undefined);

/** A long table has one head and one foot here: those of its first page and of its last. */
function inOrder(body: readonly SyntaxNode[]): { nodes: SyntaxNode[]; head: Set<SyntaxNode> } {
  const parts = new Map<Part, SyntaxNode[]>();
  let rest: SyntaxNode[] = [];
  for (const node of body) {
    const part = betweenOf(node)?.part;
    if (part) parts.set(part, rest);
    if (part) rest = [];
    else rest.push(node);
  }
  const head = parts.get('firsthead') ?? parts.get('head') ?? [];
  return { nodes: [...head, ...rest, ...(parts.get('lastfoot') ?? parts.get('foot') ?? [])], head: new Set(head) };
}

function writtenCell(facts: CellFacts, content: readonly Content[]): WrittenCell {
  const cell = { ...facts, children: toBlocks(content) };
  const [only, ...others] = cell.children;
  if (others.length > 0 || only?.type !== 'division' || !only.align || only.role) return cell;
  return { ...cell, align: only.align, children: only.size ? [only] : only.children };
}

/** Short rows are filled out, so one long row and many short ones ask for far more cells than were written. */
const MAX_UNWRITTEN_CELLS = 1_000_000;
const unwritten = new Slot(() => ({ count: 0 }));

function countUnwritten(rows: readonly WrittenRow[], call: Call<TableFacts>, { state, diagnostics }: Builder): void {
  const widths = rows.map(({ cells }) => cells.reduce((sum, { columns }) => sum + columns, 0));
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  const all = state.get(unwritten);
  for (const width of widths) all.count += widest - width;
  if (all.count > MAX_UNWRITTEN_CELLS)
    diagnostics.exceed(
      `Short rows go beyond the limit of ${MAX_UNWRITTEN_CELLS / 1e6} million missing cells`,
      call.position,
    );
}

export function buildTable(call: Call<TableFacts>, builder: Builder): Content[] {
  const { columns, width, stripes, ruled, headRows = 0 } = call.facts;
  const { nodes, head } = inOrder(call.syntax('body'));
  const rows: WrittenRow[] = [];
  const outside: [before: Block[], after: Block[]] = [[], []];
  const setOutside = (blocks: readonly Block[]) => {
    for (const block of blocks) outside[rows.length > 0 ? 1 : 0].push(block);
  };
  let next: WrittenRow = { rulesAbove: [], cells: [] };
  const note = (between: Between | undefined) => {
    if (between?.rule) next.rulesAbove.push(between.rule);
    next.background = between?.background ?? next.background;
  };
  const lastCell = nodes.findLast(cellOf);
  let afterCaption = false;
  for (const node of nodes) {
    const cell = cellOf(node);
    if (!cell) {
      note(betweenOf(node));
      const blocks = toBlocks(builder.content([node])).filter(
        (block) => block.type === 'caption' || isInvisible(block),
      );
      setOutside(blocks);
      afterCaption ||= blocks.length > 0;
      continue;
    }
    const inner = argumentOf(cell, 'body')?.children ?? [];
    const written = writtenCell(cell.facts as CellFacts, builder.content(inner));
    if (written.startsRow) {
      // A rule still counts after something that finl did not know to stand between rows.
      for (const child of inner) note(betweenOf(child));
      const isPadding = afterCaption || !written.spec || node === lastCell;
      afterCaption = false;
      if (isPadding && written.children.every(isInvisible) && written.columns === 1) {
        setOutside(written.children);
        continue;
      }
      const number = rows.length + 1;
      if (stripes && number >= stripes.from) next.background ??= number % 2 === 1 ? stripes.odd : stripes.even;
      if (ruled && next.rulesAbove.length === 0) next.rulesAbove.push({ weight: 'light' });
      rows.push({ ...next, head: head.has(node) || number <= headRows });
      next = { rulesAbove: [], cells: [] };
    }
    rows.at(-1)?.cells.push(written);
  }
  if (ruled && next.rulesAbove.length === 0) next.rulesAbove.push({ weight: 'light' });
  countUnwritten(rows, call, builder);
  const table = rows.length > 0 ? [{ ...toTable(rows, next.rulesAbove, columns), width, position: call.position }] : [];
  const [above, below] = [
    [...call.blocks('above'), ...outside[0]],
    [...outside[1], ...call.blocks('below')],
  ];
  const children = [...above, ...table, ...below];
  if (!children.some((block) => block.type === 'caption')) return children;
  return [{ type: 'figure', kind: 'table', placement: ['here'], children }];
}
