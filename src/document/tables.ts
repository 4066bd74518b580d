import type { Alignment, Base, Length } from './base.ts';
import type { Block } from './blocks.ts';

export type RuleWeight = 'light' | 'heavy' | 'double';

export interface TableColumn {
  align: Alignment;
  /** A column with a width wraps its text. `fill` shares what the others leave. */
  width?: Length | 'fill';
}

export interface TableCell extends Base {
  type: 'tableCell';
  align: Alignment;
  columnSpan?: number;
  /** The cells that it covers in later rows are left out of them. */
  rowSpan?: number;
  header?: boolean;
  verticalAlign?: 'top' | 'middle' | 'bottom';
  background?: string;
  rules?: { top?: RuleWeight; bottom?: RuleWeight; left?: RuleWeight; right?: RuleWeight };
  children: Block[];
}

export interface TableRow extends Base {
  type: 'tableRow';
  /** Part of the head, which print repeats on each page. */
  head?: boolean;
  children: TableCell[];
}

export interface Table extends Base {
  type: 'table';
  columns: TableColumn[];
  width?: Length;
  children: TableRow[];
}
