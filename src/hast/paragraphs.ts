import type { ElementContent } from 'hast';
import type { Box, Inline, Paragraph } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { asBox } from './boxes.ts';
import { classes, css, cssLength, element, type State, words } from './state.ts';

/** A paragraph with more letters than this is no single line, whatever fills it. */
const LONGEST_LINE = 120;

const isFill = (node: Inline) => node.type === 'space' && node.fill !== undefined;
const showsNothing = (node: Inline) =>
  ['space', 'lineBreak', 'anchor', 'indexMark', 'pageMarker'].includes(node.type) ||
  (node.type === 'text' && node.value.trim() === '');

/** Whether it is boxes side by side, with at most pictures between them. */
export const isRowOfBoxes = ({ children }: Paragraph): boolean =>
  children.some(asBox) && children.every((child) => asBox(child) || child.type === 'image' || showsNothing(child));

function boxAsBlock({ id, width, verticalAlign, children }: Box, state: State): ElementContent {
  const style = css({
    'flex-basis': width && cssLength(width),
    'align-self': verticalAlign && { top: 'flex-start', middle: undefined, bottom: 'flex-end' }[verticalAlign],
  });
  return element('div', { id, className: ['box'], style }, state.all(children));
}

function rowOfBoxes({ id, children }: Paragraph, state: State): ElementContent {
  const parts = children.flatMap((child) => {
    const box = asBox(child);
    if (box) return boxAsBlock(box, state);
    if (child.type === 'lineBreak') return element('div', { className: ['row-end'] });
    return child.type === 'space' ? [] : state.one(child);
  });
  return element('div', { id, className: ['boxes'] }, parts);
}

/** A line whose fills share what its words leave. */
function filledLine(children: readonly Inline[], state: State): ElementContent {
  const parts: ElementContent[] = [];
  let piece: ElementContent[][] = [];
  for (const child of children) {
    if (!isFill(child)) piece.push(state.one(child));
    else {
      parts.push(element('span', {}, piece.flat()), ...state.one(child));
      piece = [];
    }
  }
  return element('span', { className: ['filled'] }, [...parts, element('span', {}, piece.flat())]);
}

function line(children: readonly Inline[], state: State): ElementContent[] {
  const [first, ...others] = children.filter(isFill);
  if (!first) return state.all(children);
  const at = children.indexOf(first);
  if (others.length === 0 && first.type === 'space' && first.fill === 'blank') {
    const before = state.all(children.slice(0, at));
    return [...before, words(' '), element('span', { className: ['at-end'] }, state.all(children.slice(at + 1)))];
  }
  return plainText(children).length > LONGEST_LINE ? state.all(children) : [filledLine(children, state)];
}

/** A paragraph's content, without the `p`. */
export function lines({ children }: Paragraph, state: State): ElementContent[] {
  if (!children.some(isFill)) return state.all(children);
  const output: ElementContent[][] = [];
  let start = 0;
  for (const [at, child] of children.entries()) {
    if (child.type !== 'lineBreak') continue;
    output.push(line(children.slice(start, at), state), state.one(child));
    start = at + 1;
  }
  return [...output, line(children.slice(start), state)].flat();
}

export function paragraph(node: Paragraph, state: State): ElementContent | undefined {
  if (isRowOfBoxes(node)) return rowOfBoxes(node, state);
  const children = lines(node, state);
  if (children.length === 0) return undefined;
  return element('p', { id: node.id, className: classes(node.flush && 'flush') }, children);
}
