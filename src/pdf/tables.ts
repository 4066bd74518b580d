import type { RuleWeight, Table, TableCell } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { array, call, color, dictionary, pt, sequence, string } from './code.ts';
import { linesAtMost, widthAtMost } from './estimates.ts';
import { apart, inLine, lengthIn, points, type Scope, withLook } from './scope.ts';

/** A table with text that can wrap is set no smaller than this share of its size. */
const SMALLEST = 0.75;
/** A cell with more characters is taken to be able to wrap. */
const LONG_CELL = 24;
/** A table that takes less than this share of a page does not break. */
const SHORT = 0.4;
const DOUBLE_GAP = '1.8pt';

interface Placed {
  cell: TableCell;
  x: number;
  y: number;
  columns: number;
  rows: number;
}

/** Gives each cell its place. Spans are cut where they would leave the table or cover another cell. */
function placed({ children }: Table): Placed[][] {
  const freeFrom: number[] = [];
  return children.map((row, y) => {
    let x = 0;
    const taken = (column: number) => (freeFrom[column] ?? 0) > y;
    return row.children.map((cell) => {
      while (taken(x)) x++;
      let columns = 1;
      while (columns < (cell.columnSpan ?? 1) && !taken(x + columns)) columns++;
      const rows = Math.max(1, Math.min(cell.rowSpan ?? 1, children.length - y));
      for (let column = x; column < x + columns; column++) freeFrom[column] = y + rows;
      return { cell, x, y, columns, rows };
    });
  });
}

/** A double rule inside a table is two rules with a gutter between them. */
function doubled(cells: readonly Placed[], before: 'top' | 'left', count: number): Set<number> {
  const edges = cells.flatMap(({ cell: { rules }, x, y, columns, rows }) => {
    const [from, span, after] = before === 'top' ? [y, rows, rules?.bottom] : [x, columns, rules?.right];
    return [...(rules?.[before] === 'double' ? [from] : []), ...(after === 'double' ? [from + span] : [])];
  });
  return new Set(edges.filter((edge) => edge > 0 && edge < count));
}

const gutters = (edges: ReadonlySet<number>, count: number) =>
  edges.size > 0
    ? array(Array.from({ length: count }, (_, index) => (edges.has(index + 1) ? DOUBLE_GAP : '0pt')))
    : undefined;

function stroke({ cell: { rules = {} }, x, y, columns, rows }: Placed, across: Set<number>, down: Set<number>) {
  const rule = (weight: RuleWeight | undefined, isDoubled: boolean) =>
    isDoubled || weight === 'light' ? 'rules.light' : weight && 'rules.heavy';
  const sides = dictionary({
    top: rule(rules.top, across.has(y)),
    bottom: rule(rules.bottom, across.has(y + rows)),
    left: rule(rules.left, down.has(x)),
    right: rule(rules.right, down.has(x + columns)),
  });
  return sides === '(:)' ? undefined : sides;
}

export function table(node: Table, outer: Scope): string {
  const { job } = outer;
  const style = job.style.tables;
  // A table in small type is not made larger.
  const look = outer.face.size === job.sheet.face.size ? style : { ...style, size: undefined, baseline: undefined };
  const { scope, set } = withLook(inLine(look), apart(outer));
  const rows = placed(node);
  const cells = rows.flat();
  if (cells.length === 0) return '';
  const count = cells.reduce((most, { x, columns }) => Math.max(most, x + columns), 1);
  const padding = points(style.padding, outer);
  const widths = Array.from({ length: count }, (_, x) => {
    const width = node.columns[x]?.width;
    return width === 'fill' || !width ? width : Math.max(scope.face.size, lengthIn(width, outer));
  });
  const wanted = node.width
    ? Math.min(outer.width, lengthIn(node.width, outer))
    : widths.includes('fill')
      ? outer.width
      : 0;
  const [across, down] = [doubled(cells, 'top', rows.length), doubled(cells, 'left', count)];
  const ruled = new Set(cells.flatMap(({ cell, y, rows }) => [cell.rules?.top && y, cell.rules?.bottom && y + rows]));

  const write = (place: Placed) => {
    const { cell, x, y, columns, rows } = place;
    const own = columns === 1 ? widths[x] : undefined;
    const width = typeof own === 'number' ? own : own === 'fill' ? wanted / count : outer.width;
    const body = { ...scope, width, shrinks: own === undefined, centresPictures: false }.blocks(cell.children);
    const vertical = { top: 'top', middle: 'horizon', bottom: 'bottom' }[
      cell.verticalAlign ?? (rows > 1 ? 'middle' : 'top')
    ];
    const beside = (edge: number) => (ruled.has(edge) ? '0.28em' : '0.08em');
    const settings = {
      x,
      y,
      colspan: columns > 1 ? columns : undefined,
      rowspan: rows > 1 ? rows : undefined,
      align: `${cell.align === 'justify' ? 'start' : cell.align}+${vertical}`,
      inset: ruled.has(y) || ruled.has(y + rows) ? `(top:${beside(y)},bottom:${beside(y + rows)})` : undefined,
      stroke: stroke(place, across, down),
      fill: color(cell.background),
    };
    const row = x === 0 && node.children[y];
    return call('table.cell', settings, sequence([row && job.mark(row), job.mark(cell), body]));
  };
  const bodyFrom = Math.max(
    0,
    node.children.findIndex((row) => !row.head && !row.children.every((cell) => cell.header)),
  );
  const heads = cells.some(({ y, rows }) => y < bodyFrom && y + rows > bodyFrom) ? 0 : bodyFrom;
  const head = heads > 0 ? [`table.header(${rows.slice(0, heads).flat().map(write).join(',')})`] : [];
  const settings = {
    columns: 'widths',
    stroke: 'none',
    inset: '(x:side,y:0.08em)',
    'row-gutter': gutters(across, rows.length),
    'column-gutter': gutters(down, count),
  };
  const grid = `(widths,side)=>${call('table', settings, [...head, ...rows.slice(heads).flat().map(write)].join(','))}`;
  const wraps = cells.some(({ cell }) => plainText(cell.children, 'print').length > LONG_CELL);
  const tracks = array(widths.map((width) => (width === 'fill' ? '1fr' : width ? pt(width + 2 * padding) : 'auto')));
  const most = widths.map((width) => (typeof width === 'number' ? width : 0));
  for (const { cell, x, columns } of cells)
    if (columns > 1 || !widths[x]) most[x] = Math.max(most[x] ?? 0, widthAtMost(cell) * scope.face.size);
  const fits = !wanted && most.reduce((sum, width) => sum + width + 2 * padding, 0) < outer.width;
  const fitting = { wanted: wanted ? pt(wanted) : undefined, least: wraps ? SMALLEST : 0 };
  const fitted = fits
    ? `(${grid})(${tracks},${pt(padding)})`
    : call('tabular', fitting, pt(outer.width), tracks, pt(padding), grid);
  const shown = set(`{set par(justify:false);${sequence([job.mark(node), job.about(node), fitted])}}`);
  if (outer.shrinks) return shown;
  const gap = pt(0.7 * outer.face.baseline);
  const body = outer.aligned
    ? shown
    : `align(${style.align === 'justify' ? 'center' : (style.align ?? 'center')},${shown})`;
  const short = linesAtMost(node) * scope.face.baseline < SHORT * job.sheet.height;
  if (!outer.grid && (short || outer.apart))
    return call('block', { width: '100%', spacing: gap, breakable: !short }, body);
  return call('set-off', { grid: outer.grid }, string(job.name()), pt(outer.width), gap, gap, body);
}
