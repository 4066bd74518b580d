import type { Equation, RuleWeight, Table, TableCell } from '../document/tree.ts';
import { abreast, displayLines, middleOf } from './display.ts';
import { inlineText, UNBOUNDED } from './inline.ts';
import type { TextState } from './state.ts';
import { padded, prefixed, spaces, WIDEST_COLUMN, widest, widthOf, wrap } from './wrap.ts';

/** Tables and equations. */

const GAP = 3;
const DISPLAY_INDENT = 4;
const RULES: Record<RuleWeight, string> = { light: '─', heavy: '━', double: '═' };

interface Placed {
  cell: TableCell;
  column: number;
  span: number;
  /** Its content with no line broken, which most cells keep. */
  natural: string[];
}

const sum = (numbers: readonly number[]) => numbers.reduce((total, number) => total + number, 0);

function place(table: Table, state: TextState): Placed[][] {
  const coveredUntil: number[] = [];
  return table.children.map((row, index) => {
    let next = 0;
    return row.children.map((cell) => {
      while ((coveredUntil[next] ?? 0) > index) next++;
      const [column, span] = [next, cell.columnSpan ?? 1];
      for (; next < column + span; next++) coveredUntil[next] = index + (cell.rowSpan ?? 1);
      const natural = state.blocks(cell.children, UNBOUNDED, state).map((line) => line.trimEnd());
      return { cell, column, span, natural };
    });
  });
}

const spanned = (widths: readonly number[], { column, span }: Placed) =>
  sum(widths.slice(column, column + span)) + GAP * (span - 1);

function widthsFor(cells: readonly Placed[], measure: (cell: Placed) => number): number[] {
  const widths = new Array<number>(cells.reduce((most, { column, span }) => Math.max(most, column + span), 0)).fill(0);
  for (const placed of cells.toSorted((a, b) => a.span - b.span)) {
    const share = Math.ceil((Math.min(measure(placed), WIDEST_COLUMN) - spanned(widths, placed)) / placed.span);
    for (let at = placed.column; share > 0 && at < placed.column + placed.span; at++)
      widths[at] = (widths[at] ?? 0) + share;
  }
  return widths;
}

/** Narrows the widest columns until the table fits, but none below its longest word. */
function columnWidths(cells: readonly Placed[], width: number): number[] {
  const natural = widthsFor(cells, (cell) => widest(cell.natural));
  const room = width - GAP * (natural.length - 1);
  if (sum(natural) <= room) return natural;
  const least = widthsFor(cells, (cell) => widest(wrap(cell.natural.join(' '), 1)));
  const capped = (cap: number) => natural.map((own, index) => Math.max(least[index] ?? 0, Math.min(own, cap)));
  let cap = width;
  while (cap > 1 && sum(capped(cap)) > room) cap--;
  return capped(cap);
}

export function tableLines(table: Table, width: number, state: TextState): string[] {
  const rows = place(table, state);
  const widths = columnWidths(rows.flat(), width);
  const starts = [0];
  for (const own of widths) starts.push((starts.at(-1) ?? 0) + own + GAP);
  /** The rule above a row, if there is one. */
  const edge = (index: number): string[] => {
    const line = new Array<string>(starts.at(-1) ?? 0).fill(' ');
    for (const [row, side] of [
      [rows[index - 1], 'bottom'],
      [rows[index], 'top'],
    ] as const) {
      for (const placed of row ?? []) {
        const weight = side === 'bottom' && (placed.cell.rowSpan ?? 1) > 1 ? undefined : placed.cell.rules?.[side];
        const start = starts[placed.column] ?? 0;
        if (!weight) continue;
        const joins = line[start - GAP - 1] === RULES[weight];
        line.fill(RULES[weight], joins ? start - GAP : start, start + spanned(widths, placed));
      }
    }
    return line.some((character) => character !== ' ') ? [line.join('').trimEnd()] : [];
  };
  const contents = rows.map((row) =>
    row.map((placed) => {
      const room = spanned(widths, placed);
      return widest(placed.natural) <= room ? placed.natural : placed.natural.flatMap((line) => wrap(line, room));
    }),
  );
  const wraps = contents.some((row) => row.some((lines) => lines.length > 1));
  const body = rows.flatMap((row, index) => {
    const cells = contents[index] ?? [];
    const height = cells.reduce((most, lines) => Math.max(most, lines.length), 0);
    const lines = Array.from({ length: height }, (_, at) => {
      let [line, used] = ['', 0];
      for (const [order, placed] of row.entries()) {
        const [start, room] = [starts[placed.column] ?? 0, spanned(widths, placed)];
        line += spaces(start - used) + padded(cells[order]?.[at] ?? '', room, placed.cell.align);
        used = start + room;
      }
      return line.trimEnd();
    });
    const above = edge(index);
    // Rows of several lines would run together.
    return [wraps && index > 0 && above.length === 0 ? '' : above, lines].flat();
  });
  return body.concat(edge(rows.length));
}

function sideOf(layout: Equation['layout'], column: number): string {
  if (layout === 'eqnarray') return ['right', 'center'][column] ?? 'left';
  return layout.startsWith('align') && column % 2 === 0 ? 'right' : 'left';
}

export function equationLines({ layout, children }: Equation, width: number, state: TextState): string[] {
  const cells = children.map((row) =>
    row.type === 'equationRow'
      ? row.children.filter((cell) => cell.type === 'formula').map((cell) => displayLines(cell, state))
      : [],
  );
  const widths: number[] = [];
  for (const row of cells) for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, widest(cell));
  return children.flatMap((row, index) => {
    if (row.type === 'paragraph') return wrap(inlineText(row.children, state), width);
    const gap = (at: number) => (at === 0 ? '' : layout === 'align' && at % 2 === 0 ? spaces(GAP) : ' ');
    const columns = (cells[index] ?? []).map((cell, at) =>
      cell.map((line) => gap(at) + padded(line, widths[at] ?? 0, sideOf(layout, at))),
    );
    const set = abreast(columns).map((line) => line.trimEnd());
    const tag = row.children
      .flatMap((cell) => (cell.type === 'equationTag' ? inlineText(cell.children, state) : []))
      .join(' ');
    const room = width - DISPLAY_INDENT - (tag ? widthOf(tag) + 2 : 0);
    const lines = prefixed(
      set.length > 1 || widest(set) <= room ? set : wrap(set.join(''), room),
      spaces(DISPLAY_INDENT),
    );
    const tagged = set.length > 1 ? middleOf(set.length) : lines.length - 1;
    return lines.map((line, at) => {
      const fill = width === UNBOUNDED ? 0 : width - widthOf(line) - widthOf(tag);
      return tag && at === tagged ? line + spaces(Math.max(2, fill)) + tag : line;
    });
  });
}
