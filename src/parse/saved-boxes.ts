import { MAX_NESTING, TOO_DEEP } from '../source/limits.ts';
import type { Parser } from './parser.ts';
import { exceed } from './recursion.ts';
import { Slot } from './scope.ts';
import type { ArgumentSyntax, SyntaxNode } from './syntax.ts';
import { placeOf, type Token } from './token.ts';
import type { Frame } from './tree-builder.ts';

/** A saved box is content that has been read, with its counters as they stood then, and is kept for later. */

interface Extent {
  characters: number;
  nodes: number;
  depth: number;
}

/** Using a box up empties it wherever it is known, as in TeX. Each piece is a group. */
export interface SavedBox {
  pieces: SyntaxNode[];
  /** The last of the author's own text in it, which reaches the reader only when the box does. */
  typed?: Token;
}

const slots = new Slot(() => new Map<number, Slot<SavedBox>>());
const extents = new WeakMap<SyntaxNode | ArgumentSyntax, Extent>();

function slotOf(parser: Parser, register: number): Slot<SavedBox> {
  const known = parser.state.get(slots);
  const slot = known.get(register) ?? new Slot<SavedBox>(() => ({ pieces: [] }));
  known.set(register, slot);
  return slot;
}

export const savedBox = (parser: Parser, register: number): SavedBox => parser.state.get(slotOf(parser, register));

export function extentOf(nodes: readonly (SyntaxNode | ArgumentSyntax)[]): Extent {
  const total = { characters: 0, nodes: nodes.length, depth: 0 };
  for (const node of nodes) {
    if (node.type === 'text') total.characters += node.value.length;
    // A symbol, or anything else that has no text inside, is taken to be one character wide.
    if (node.type === 'command' && node.children.length === 0) total.characters++;
    if (node.type === 'text' || node.type === 'parbreak') continue;
    const inner = extents.get(node) ?? extentOf(node.children);
    total.characters += inner.characters;
    total.nodes += inner.nodes;
    total.depth = Math.max(total.depth, inner.depth + 1);
  }
  return total;
}

/** Pieces of other boxes stay side by side, so that a box that collects does not grow deeper each time. */
export function storeBox(parser: Parser, register: number, nodes: SyntaxNode[], at: Token, global = false): void {
  const pieces: SyntaxNode[] = [];
  const firstOwn = nodes.findIndex((node) => !extents.has(node) && !(node.type === 'text' && node.value === ' '));
  for (const node of firstOwn < 0 ? nodes : nodes.slice(0, firstOwn)) if (extents.has(node)) pieces.push(node);
  if (firstOwn >= 0) {
    const piece: SyntaxNode = { type: 'group', children: nodes.slice(firstOwn), position: placeOf(at) };
    const extent = extentOf(piece.children);
    if (extent.depth > MAX_NESTING) exceed(parser, TOO_DEEP, at);
    extents.set(piece, extent);
    pieces.push(piece);
  }
  parser.state.set(slotOf(parser, register), { pieces }, global);
}

/** Makes what is read into `frame` go to a box, and not into the document. */
export function divertToBox(parser: Parser, frame: Frame, register: number, global = false): void {
  const nodes: SyntaxNode[] = [];
  parser.tree.endText();
  frame.children = nodes;
  const { lastTyped } = parser.tree;
  frame.onClosed = () => {
    storeBox(parser, register, nodes, frame.token, global);
    savedBox(parser, register).typed = parser.tree.lastTyped;
    parser.tree.lastTyped = lastTyped;
  };
}

/** The content of a box. A copy counts as macro output. */
export function takeBox(parser: Parser, register: number, keeps: boolean, at: Token): SyntaxNode[] {
  const box = savedBox(parser, register);
  const { pieces, typed } = box;
  if (typed && typed.start > (parser.tree.lastTyped?.start ?? -1)) parser.tree.lastTyped = typed;
  if (keeps) {
    const { characters, nodes } = extentOf(pieces);
    parser.budget.spend(nodes + characters / 4, at);
  } else box.pieces = [];
  return pieces;
}
