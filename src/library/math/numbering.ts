import { parseArgument } from '../../parse/argument-values.ts';
import type { Parser } from '../../parse/parser.ts';
import { Slot } from '../../parse/scope.ts';
import type { Token } from '../../parse/token.ts';
import type { Frame } from '../../parse/tree-builder.ts';

/** The display being read. Each row is numbered as it begins, and gives its number back if it turns out to have none. */
interface OpenDisplay {
  frame: Frame;
  numbered: boolean;
  /** Whether `\\` starts a row with a number of its own. */
  numbersRows: boolean;
  row: { serial: number; counted: boolean; tag?: readonly Token[]; bare?: boolean; endMark?: readonly Token[] };
}

export const openDisplay = new Slot<OpenDisplay | undefined>(() => undefined);

export function beginRow(parser: Parser, display: Pick<OpenDisplay, 'numbered'>, at: Token): OpenDisplay['row'] {
  if (display.numbered) return { serial: parser.counters.refStep('equation', at).serial, counted: true };
  return { serial: parser.counters.nextSerial(), counted: false };
}

export function uncount(parser: Parser): OpenDisplay['row'] | undefined {
  const row = parser.state.get(openDisplay)?.row;
  if (row?.counted) parser.counters.set('equation', parser.counters.value('equation') - 1);
  if (row) row.counted = false;
  return row;
}

/** Called at each `\\`, and at the end of a display. It leaves a node that carries the row's number. */
export function endRow(parser: Parser, at: Token, another: boolean): void {
  const display = parser.state.get(openDisplay);
  if (display?.frame !== parser.tree.top || (another && !display.numbersRows)) return;
  const { serial, counted, tag, bare, endMark } = display.row;
  const tokens = tag ?? (counted ? parser.counters.shown('equation', at) : undefined);
  const children = tokens ? parseArgument(parser, 'number', { tokens, type: 'parsed' }, at) : [];
  if (endMark) children.push(...parseArgument(parser, 'endMark', { tokens: endMark, type: 'parsed' }, at));
  parser.tree.add({ type: 'command', name: 'row end', library: 'equations', facts: { serial, bare }, children });
  if (another) display.row = beginRow(parser, display, at);
}
