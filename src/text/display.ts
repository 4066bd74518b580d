import type { Element } from 'hast';
import type { Formula } from '../document/tree.ts';
import { hasClass, make, partsOf } from '../math/elements.ts';
import { mathmlToText } from '../math/text.ts';
import { formulaText, inlineText } from './inline.ts';
import type { TextState } from './state.ts';
import { padded, widest } from './wrap.ts';

/** In a display, matrices, cases and diagrams keep their rows. */

const GROUPS = new Set(['math', 'mrow', 'mstyle', 'mpadded', 'semantics']);
/** Top, side, middle and bottom. */
const OPENERS = new Map(Object.entries({ '(': '⎛⎜⎜⎝', '[': '⎡⎢⎢⎣', '{': '⎧⎪⎨⎩', '|': '││││', '‖': '║║║║' }));
const CLOSERS = new Map(Object.entries({ ')': '⎞⎟⎟⎠', ']': '⎤⎥⎥⎦', '}': '⎫⎪⎬⎭', '|': '││││', '‖': '║║║║' }));

export const middleOf = (height: number): number => Math.floor((height - 1) / 2);

/** Blocks of lines side by side, about their middles. */
export function abreast(blocks: readonly (readonly string[])[], gap = ''): string[] {
  const height = blocks.reduce((most, lines) => Math.max(most, lines.length), 1);
  const widths = blocks.map(widest);
  return Array.from({ length: height }, (_, at) =>
    blocks
      .map((lines, index) =>
        padded(lines[at - middleOf(height) + middleOf(lines.length)] ?? '', widths[index] ?? 0, 'left'),
      )
      .join(gap),
  );
}

const tall = (pieces: string, height: number): string[] =>
  Array.from({ length: height }, (_, at) =>
    pieces.charAt(at === 0 ? 0 : at === height - 1 ? 3 : at === middleOf(height) ? 2 : 1),
  );

const isGrid = (node: Element) => node.tagName === 'mtable' && partsOf(node).length > 1;

/** The formula's parts in a row, with the groups around each grid opened. */
function opened(node: Element): Element[] {
  const parts = GROUPS.has(node.tagName) ? partsOf(node).flatMap(opened) : [];
  return parts.some(isGrid) ? parts : [node];
}

function gridLines(table: Element, linear: (nodes: Element[]) => string, isCases: boolean): string[] {
  const rows = partsOf(table).map((row) => partsOf(row).map((cell) => linear([cell])));
  const count = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const isAligned = hasClass(table, 'math-aligned');
  const columns = Array.from({ length: count }, (_, at) => {
    const cells = rows.map((row) => row[at] ?? '');
    const [width, side] = [
      widest(cells),
      isAligned && at % 2 === 0 ? 'right' : isAligned || isCases ? 'left' : 'center',
    ];
    return cells.map((cell) => padded(cell, width, side));
  });
  return abreast(columns, isAligned ? ' ' : '  ');
}

export function displayLines(formula: Formula, state: TextState): string[] {
  const parts = formula.mathml ? opened(formula.mathml) : [];
  if (!parts.some(isGrid)) return [formulaText(formula, state)];
  const inner = (index: number) => ` ${inlineText(formula.children[index]?.children ?? [], state)} `;
  const linear = (nodes: Element[]) => mathmlToText(make('math', nodes), inner);
  const blocks: string[][] = [];
  let from = 0;
  for (const [at, part] of parts.entries()) {
    if (!isGrid(part)) continue;
    const opener = at > from ? OPENERS.get(linear(parts.slice(at - 1, at))) : undefined;
    const closer = CLOSERS.get(linear(parts.slice(at + 1, at + 2)));
    const grid = gridLines(part, linear, opener === OPENERS.get('{') && !closer);
    blocks.push([linear(parts.slice(from, opener ? at - 1 : at))], opener ? tall(opener, grid.length) : [], grid);
    blocks.push(closer ? tall(closer, grid.length) : []);
    from = at + (closer ? 2 : 1);
  }
  return abreast(
    [...blocks, [linear(parts.slice(from))]].filter((lines) => lines.some(Boolean)),
    ' ',
  );
}
