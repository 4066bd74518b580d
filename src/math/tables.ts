import type { Element } from 'hast';
import { MAX_TABLE_COLUMNS } from '../source/limits.ts';
import { type Atom, type Context, inStyle, ordinary, rowOf } from './atoms.ts';
import { type Column, type Line, plainColumn, readColumns } from './columns.ts';
import { em, make } from './elements.ts';
import { bodyOf, inEms, markOf, type NodeOf, type TexNode } from './nodes.ts';
import { parseTex } from './temml.ts';

/** Arrays, matrices, cases and alignments. Each cell states its own room and rules. */

interface Cell {
  nodes: TexNode[];
  /** The first and last of its columns. */
  from: number;
  to: number;
  /** How it is set: its column, or the one that `\multicolumn` gives. */
  column: Column;
  leaders?: boolean;
}

interface Ruling {
  line: Line;
  /** Counted from 1, among the columns that take cells. */
  range?: number[];
}

/** Lengths in ems: half the room between two columns and between two rows, and the distance between baselines. */
const COLUMN_ROOM = 0.5;
const SMALL_COLUMN_ROOM = 0.2;
const ROW_ROOM = 0.1;
const JOT = 0.3;
const BASELINES = 1.2;
const BORDERS: Record<Line, string> = { solid: '0.05em solid', dashed: '0.05em dashed', double: '0.25em double' };
const STRUT = { height: '0.75em', depth: '0.25em' };
const EMPTY: TexNode = { type: 'ordgroup', body: [] };

const pairsColumns = ({ envClasses, cols }: NodeOf<'array'>) => envClasses.includes('jot') && cols?.[0]?.align === 'r';

function columnAt(node: NodeOf<'array'>, index: number): Column {
  if (pairsColumns(node)) {
    const apart = node.envClasses.includes('align');
    return index % 2 === 0
      ? { ...plainColumn('right'), tight: [!apart, true] }
      : { ...plainColumn('left'), tight: [true, !apart] };
  }
  if (node.envClasses.includes('cd')) return { ...plainColumn('center'), tight: [index % 2 === 1, index % 2 === 1] };
  const given = node.cols?.filter(({ type }) => type === 'align');
  const letter = node.envClasses.includes('cases') ? 'l' : (given?.[index] ?? given?.[0])?.align;
  return plainColumn(letter === 'l' ? 'left' : letter === 'r' ? 'right' : 'center');
}

/** Takes the `\hline`s and `\cline`s from the start of a row. */
function takeRulings(nodes: TexNode[]): Ruling[] {
  const rulings: Ruling[] = [];
  while (markOf(nodes[0])[0] === 'rule') {
    const [, line, ...range] = markOf(nodes.shift());
    const whole = range.length === 0 && rulings.find((ruling) => !ruling.range);
    if (whole) whole.line = 'double';
    else
      rulings.push({
        line: line === 'dashed' ? line : 'solid',
        range: range.length > 0 ? range.join('').split('-').map(Number) : undefined,
      });
  }
  return rulings;
}

/** A row's cells, with those of the fillers between them, and empty ones to its end. */
function cellsOf(written: readonly TexNode[][], columns: readonly Column[]): Cell[] {
  const cells: Cell[] = [];
  let taken = 0;
  for (let from = 0; from < columns.length; from = (cells.at(-1)?.to ?? from) + 1) {
    const column = columns[from] ?? plainColumn('center');
    if (column.filler !== undefined) {
      const reached = taken < written.length || !columns.slice(from).some(({ filler }) => filler === undefined);
      cells.push({ nodes: reached ? parseTex(column.filler) : [], from, to: from, column });
      continue;
    }
    const nodes = written[taken++];
    const [name, count, ...specification] = markOf(nodes?.[0]);
    const cell: Cell = {
      nodes: nodes ?? [],
      from,
      to: from,
      column: nodes ? column : { ...column, before: '', after: '' },
    };
    if (name === 'span' || name === 'leaders') {
      for (let more = Number(count) - 1; more > 0 && cell.to < columns.length - 1; )
        if (columns[++cell.to]?.filler === undefined) more--;
      const own = readColumns(specification.join('').replace(/\{[^{}]*\}/g, '{}'));
      cell.column = own[0] ?? plainColumn('center');
      cell.leaders = name === 'leaders';
    }
    cells.push(cell);
  }
  return cells;
}

function contentOf({ nodes, column: { before, after }, leaders }: Cell, context: Context): Element {
  if (leaders) return make('mi', '…');
  if ((before + after).trim() === '') return rowOf(nodes, context);
  return rowOf(parseTex(`${before}\\class{cell}{}${after}`.replaceAll('$', '')), { ...context, cell: nodes });
}

const widthOf = (row: readonly TexNode[][]) =>
  row.reduce(
    (sum, [first]) => sum + (/^(span|leaders)$/.test(markOf(first)[0] ?? '') ? Number(markOf(first)[1]) || 1 : 1),
    0,
  );

/** `position` is `t` or `b` for a table whose first or last row stands on the baseline. */
export function table(node: NodeOf<'array'>, outer: Context, position?: string, specification?: string): Atom {
  const has = (name: string) => node.envClasses.includes(name);
  const context: Context = { ...outer, style: node.scriptLevel ?? 'display' };
  const rows = node.body.map((row) => row.map((cell) => [...bodyOf(cell)]));
  const rulings = rows.map(([first = []]) => takeRulings(first));
  if (rows.length > 1 && rows.at(-1)?.length === 1 && rows.at(-1)?.[0]?.length === 0) rows.pop();
  if (pairsColumns(node))
    for (const row of rows) for (let index = 1; index < row.length; index += 2) row[index]?.unshift(EMPTY);

  const columns = readColumns(specification ?? '');
  const width = Math.min(
    MAX_TABLE_COLUMNS,
    rows.reduce((most, row) => Math.max(most, widthOf(row)), 1),
  );
  for (let count = columns.filter(({ filler }) => filler === undefined).length; count < width; count++)
    columns.push(columnAt(node, count));
  let counted = 0;
  const numbers = columns.map(({ filler }) => (filler === undefined ? ++counted : counted + 0.5));
  const ruled = (row: number, { from }: Cell) =>
    rulings[row]?.find(
      ({ range: [first = 0, last = first] = [0, Infinity] }) =>
        first <= (numbers[from] ?? 0) && (numbers[from] ?? 0) <= last,
    )?.line;

  const room = has('small') ? SMALL_COLUMN_ROOM : has('cd') ? COLUMN_ROOM / 2 : COLUMN_ROOM;
  const stretch = (Math.min(10, Math.max(1, node.arraystretch || 1)) - 1) * BASELINES;
  const vertical = has('small')
    ? ROW_ROOM / 2
    : ROW_ROOM + (stretch + (has('jot') ? JOT : has('cases') ? 0.2 * BASELINES : 0)) / 2;
  const lines = rows.map((row, index) => {
    const last = index === rows.length - 1;
    const edge = (outermost: boolean) => (outermost && has('jot') ? 0 : vertical);
    const cells = cellsOf(row, columns).map((cell) => {
      const { align, tight, lines } = cell.column;
      // Only an array has room at its own edges.
      const side = (at: 0 | 1, outermost: boolean) =>
        tight[at] || (outermost && specification === undefined) ? 0 : room;
      const below = Math.max(0, edge(last) + inEms(node.rowGaps?.[index]));
      const padding = [edge(index === 0), side(1, cell.to === columns.length - 1), below, side(0, cell.from === 0)];
      const borders = {
        top: ruled(index, cell),
        right: lines[1],
        bottom: last && ruled(index + 1, cell),
        left: lines[0],
      };
      const style = Object.entries(borders).flatMap(([name, line]) => (line ? `border-${name}:${BORDERS[line]}` : []));
      return make('mtd', [contentOf(cell, context)], {
        ...(cell.leaders
          ? { className: ['math-leaders'] }
          : align === 'center'
            ? {}
            : { className: [`math-${align}`], columnalign: align }),
        ...(cell.to > cell.from && { columnspan: String(cell.to - cell.from + 1) }),
        style: [`padding:${padding.map(em).join(' ')}`, ...style].join(';'),
      });
    });
    // A browser makes a row no taller than its ink.
    if (!has('small')) cells.at(-1)?.children.push(make('mspace', [], { ...STRUT, className: ['math-strut'] }));
    return make('mtr', cells);
  });

  const className = [
    ...(pairsColumns(node) ? ['math-aligned'] : has('small') ? ['math-small'] : []),
    ...(position === 't' ? ['math-top'] : position === 'b' ? ['math-bottom'] : []),
  ];
  const element = make('mtable', lines, {
    ...(context.style === 'display' && { displaystyle: 'true' }),
    ...(className.length > 0 && { className }),
    ...(/^[tb]$/.test(position ?? '') && { align: position === 't' ? 'baseline 1' : 'baseline -1' }),
  });
  // A table's cells are in text style of themselves, though in a script they would stay small.
  const sized = has('small') || outer.style.startsWith('script');
  return ordinary(sized ? inStyle(element, context.style, outer) : element);
}

/** mathtools' `multlined`: the first row goes to the left, and the last to the right. */
export function staggered(node: NodeOf<'array'>): NodeOf<'array'> {
  const indent: TexNode = { type: 'kern', dimension: { number: 1, unit: 'em' } };
  const aligned = (align: string, body: TexNode[]): TexNode[] => [
    { type: 'html', attributes: { class: `span 1 @{}${align}@{}` }, body },
  ];
  const last = node.body.length - 1;
  const body = node.body.map((row, index) =>
    index === 0
      ? aligned('l', [...row, indent])
      : index === last
        ? aligned('r', [indent, EMPTY, ...row.flatMap(bodyOf)])
        : row,
  );
  return { ...node, body };
}
