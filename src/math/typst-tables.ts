import type { Element } from 'hast';
import { attribute, ems, hasClass, partsOf, styleOf } from './elements.ts';
import { apart, canMeasure, length, NOTHING, type Setting, skip } from './typst-code.ts';

/** Typst's own `mat` sets a regular table quickly. One with rules, spans or uneven rows goes to `math-grid`. */

const SIDES = ['top', 'right', 'bottom', 'left'];

interface Cell {
  parts: Element[];
  align: string;
  span: number;
  leaders: boolean;
  /** Both in the order of `SIDES`. */
  padding: number[];
  rules: string[];
}

function cellOf(cell: Element): Cell {
  const padding = styleOf(cell, 'padding').split(' ');
  return {
    parts: partsOf(cell).filter((part) => !hasClass(part, 'math-strut')),
    align: /^(left|right)$/.exec(attribute(cell, 'columnalign'))?.[0] ?? 'center',
    span: Math.max(1, Number.parseInt(attribute(cell, 'columnspan'), 10) || 1),
    leaders: hasClass(cell, 'math-leaders'),
    padding: SIDES.map((_, side) => ems(padding[side] ?? '')),
    rules: SIDES.map((side) => /solid|dashed|double/.exec(styleOf(cell, `border-${side}`))?.[0] ?? ''),
  };
}

function matrix(rows: readonly Cell[][], rowGap: number, setting: Setting): string {
  const lines = rows.map((cells) =>
    cells
      .map(({ parts, align, padding: [, right = 0, , left = 0] }) => {
        const body = (left ? skip(left) : '') + setting.row(parts, setting) + (right ? skip(right) : '');
        const code = `${setting.size}(${body || NOTHING})`;
        // Typst aligns a column by its alignment points.
        return align === 'left' ? `&${code}` : align === 'right' ? `${code}&` : code;
      })
      .join(','),
  );
  const gap = length(setting.size.includes('script') ? rowGap / 2 : rowGap);
  return `mat(delim:#none,column-gap:#0em,row-gap:#${gap},${lines.join(';')};)`;
}

function grid(rows: readonly Cell[][], anchor: string, setting: Setting): string {
  const written = ({ parts, align, span, leaders, padding, rules }: Cell) =>
    `(body:${leaders ? 'none' : apart(parts, setting)},align:"${align}",span:${span},` +
    `padding:(${padding.map(length)}),rules:(${rules.map((rule) => `"${rule}"`)})),`;
  return `#math-grid("${anchor}",(${rows.map((cells) => `(${cells.map(written).join('')}),`).join('')}));`;
}

export function tableToTypst(table: Element, outer: Setting): string {
  const rows = partsOf(table)
    .map((row) => partsOf(row).map(cellOf))
    .filter((cells) => cells.length > 0);
  const [first] = rows;
  if (!first) return NOTHING;
  const size =
    attribute(table, 'displaystyle') === 'true' ? 'display' : outer.size === 'display' ? 'inline' : outer.size;
  const setting: Setting = { ...outer, size, breaks: false };
  const anchor = hasClass(table, 'math-top') ? 'top' : hasClass(table, 'math-bottom') ? 'bottom' : 'axis';
  const gaps = rows.slice(1).map(([cell], above) => (cell?.padding[0] ?? 0) + (rows[above]?.[0]?.padding[2] ?? 0));
  const regular = (cell: Cell, column: number) =>
    cell.span === 1 && !cell.leaders && cell.align === first[column]?.align && cell.rules.join('') === '';
  const plain =
    anchor === 'axis' &&
    new Set(gaps).size <= 1 &&
    rows.every((cells) => cells.length === first.length && cells.every(regular));
  return plain || !canMeasure(setting) ? matrix(rows, gaps[0] ?? 0, setting) : grid(rows, anchor, setting);
}
