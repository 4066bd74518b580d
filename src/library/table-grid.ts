import type { Block, RuleWeight, Table, TableCell, TableRow } from '../document/tree.ts';
import { childrenOf, plainText } from '../document/walk.ts';
import type { ColumnSpec } from './column-spec.ts';
import type { CellFacts } from './table-cells.ts';

/** Makes rows as they were written into a grid in which every place belongs to exactly one cell. */

export interface Rule {
  weight: RuleWeight;
  /** The ranges of columns that it runs over, from 1. Without any it crosses the table. */
  spans?: [number, number][];
}

export interface WrittenCell extends CellFacts {
  children: Block[];
}

export interface WrittenRow {
  rulesAbove: Rule[];
  cells: WrittenCell[];
  background?: string;
  head?: boolean;
}

interface Placed extends WrittenCell {
  column: number;
  covered?: boolean;
}

const MAX_HEAD_ROWS = 3;
const DIGIT_WIDTH = 0.5;
const MARK_WIDTH = 0.25;

function ruleAt(rules: readonly Rule[] | undefined, column: number): RuleWeight | undefined {
  const here = (rules ?? []).filter(
    ({ spans }) => !spans || spans.some(([from, to]) => from <= column + 1 && column + 1 <= to),
  );
  return here.filter((rule) => !rule.spans).length > 1 ? 'double' : here[0]?.weight;
}

function place(rows: readonly WrittenRow[], specs: readonly ColumnSpec[]): Placed[][] {
  const placed = rows.map(({ cells }) => {
    const row: Placed[] = [];
    let [column, skipped] = [0, 0];
    for (const cell of cells) {
      const last = row.at(-1);
      if (last && skipped-- > 0) for (const child of cell.children) last.children.push(child);
      else {
        const columns = Math.max(1, Math.min(cell.columns, specs.length - column));
        row.push({ ...cell, column, columns });
        skipped = cell.overlaps ? columns - 1 : 0;
        column += columns;
      }
    }
    return row;
  });
  const end = (row: Placed[]) => (row.at(-1)?.column ?? 0) + (row.at(-1)?.columns ?? 0);
  const width = placed.reduce((widest, row) => Math.max(widest, end(row)), 0);
  for (const row of placed)
    for (let column = end(row); column < width; column++)
      row.push({ column, columns: 1, rows: 1, startsRow: false, spec: specs[column], children: [] });
  return placed;
}

/** The cells of a row that `cell` could cover: empty ones, with the same edges. */
function roomFor(cell: Placed, row: readonly Placed[] | undefined): Placed[] | undefined {
  const under = (row ?? []).filter(({ column }) => column >= cell.column && column < cell.column + cell.columns);
  const fits =
    under[0]?.column === cell.column && under.reduce((sum, { columns }) => sum + columns, 0) === cell.columns;
  const keepsOne = (row ?? []).filter(({ covered }) => !covered).length > under.length;
  return fits && keepsOne && under.every(({ children, covered }) => children.length === 0 && !covered)
    ? under
    : undefined;
}

/** A span is cut short where it would hide text, or leave the table or its head. */
function spanRows(grid: Placed[][], rows: readonly WrittenRow[]): void {
  const room = (cell: Placed, from: number, at: number) =>
    rows[from]?.head === rows[at]?.head ? roomFor(cell, grid[at]) : undefined;
  for (const [index, row] of grid.entries()) {
    for (const cell of row.filter((candidate) => candidate.rows < 0)) {
      let top = index;
      while (index - top + 1 < -cell.rows && room(cell, index, top - 1)?.length === 1) top--;
      const { children } = cell;
      Object.assign(cell, { children: [], rows: 1 });
      Object.assign(grid[top]?.find(({ column }) => column === cell.column) ?? cell, {
        children,
        rows: index - top + 1,
        align: cell.align,
      });
    }
  }
  for (const [index, row] of grid.entries()) {
    for (const cell of row.filter(({ covered }) => !covered)) {
      let reach = 1;
      for (; reach < cell.rows; reach++) {
        const under = room(cell, index, index + reach);
        if (!under) break;
        for (const other of under) other.covered = true;
      }
      cell.rows = reach;
    }
  }
}

function isBold(nodes: readonly ReturnType<typeof childrenOf>[number][]): boolean {
  return nodes.every(
    (node) =>
      node.type === 'strong' ||
      (node.type === 'text'
        ? !node.value.trim()
        : node.type !== 'formula' && node.type !== 'image' && isBold(childrenOf(node))),
  );
}

const standsOut = (cells: readonly Placed[]) =>
  cells.some(({ children }) => children.length > 0) &&
  cells.every(({ children, header }) => header || isBold(children));

/** The head is what the author marked; or the first rows, if they are ruled off; or a first row that stands out. */
function countHead(grid: Placed[][], rows: readonly WrittenRow[]): number {
  if (rows.some(({ head }) => head)) return rows.filter(({ head }) => head).length;
  const ruled = rows.findIndex(({ rulesAbove }, index) => index > 0 && rulesAbove.some((rule) => !rule.spans));
  const grouped = grid[0]?.some(({ columns, rows: reach }) => columns > 1 || reach > 1);
  const coloured =
    rows[0]?.background !== undefined && rows.slice(1).every((row) => row.background !== rows[0]?.background);
  const isHead = ruled === 1 || (ruled > 1 && ruled <= MAX_HEAD_ROWS && (grouped || rows.length > 2 * ruled));
  let count = isHead ? ruled : coloured || standsOut(grid[0] ?? []) ? 1 : 0;
  for (let index = 0; index < count; index++)
    for (const cell of grid[index] ?? []) count = Math.max(count, index + cell.rows);
  return count < rows.length ? count : 0;
}

/** Pads the numbers of a column on the right, so that their decimal marks line up. */
function alignDecimals(grid: Placed[][]): void {
  const widest = new Map<number, number>();
  const numbers = grid.flat().flatMap((cell) => {
    if (!cell.spec?.decimal || cell.columns > 1 || cell.align) return [];
    const [whole, digits] = /^[-−+]?\d*(?:[.,](\d+))?$/.exec(plainText(cell.children)) ?? [];
    if (!whole) cell.align = 'center';
    const tail = digits ? MARK_WIDTH + DIGIT_WIDTH * digits.length : 0;
    widest.set(cell.column, Math.max(widest.get(cell.column) ?? 0, tail));
    return whole ? [{ cell, tail }] : [];
  });
  for (const { cell, tail } of numbers) {
    const value = (widest.get(cell.column) ?? 0) - tail;
    const [line] = cell.children;
    if (value > 0 && line?.type === 'paragraph') line.children.push({ type: 'space', width: { value, unit: 'em' } });
  }
}

export function toTable(rows: readonly WrittenRow[], closing: readonly Rule[], specs: readonly ColumnSpec[]): Table {
  const grid = place(rows, specs);
  spanRows(grid, rows);
  alignDecimals(grid);
  const headRows = countHead(grid, rows);
  const firstColumn = grid.slice(headRows).flatMap((row) => (row[0]?.covered ? [] : (row[0] ?? [])));
  const hasRowHeads = (grid[0]?.length ?? 0) > 1 && standsOut(firstColumn);
  // A column in which no cell begins is no column.
  const starts = [...new Set(grid.flat().flatMap(({ column, covered }) => (covered ? [] : column)))].sort(
    (a, b) => a - b,
  );
  const toCell = (cell: Placed, index: number): TableCell => {
    const { column, spec, children } = cell;
    const across =
      cell.columns > 1 ? starts.filter((start) => start >= column && start < column + cell.columns).length : 1;
    const heads = index < headRows || cell.header || (hasRowHeads && column === 0);
    return {
      type: 'tableCell',
      align: cell.align ?? spec?.align ?? 'left',
      columnSpan: across > 1 ? across : undefined,
      rowSpan: cell.rows > 1 ? cell.rows : undefined,
      header: (heads && children.length > 0) || undefined,
      verticalAlign: cell.rows > 1 ? 'middle' : spec?.verticalAlign,
      background: cell.background ?? rows[index]?.background ?? cell.columnBackground,
      rules: {
        left: spec?.left,
        right: spec?.right,
        top: ruleAt(rows[index]?.rulesAbove, column),
        bottom: index + cell.rows === rows.length ? ruleAt(closing, column) : undefined,
      },
      children,
    };
  };
  return {
    type: 'table',
    columns: starts.map((start) => ({ align: specs[start]?.align ?? 'left', width: specs[start]?.width })),
    children: grid.map(
      (row, index): TableRow => ({
        type: 'tableRow',
        head: index < headRows || undefined,
        children: row.filter(({ covered }) => !covered).map((cell) => toCell(cell, index)),
      }),
    ),
  };
}
