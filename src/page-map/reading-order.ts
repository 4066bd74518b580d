import type { Document, Figure, Node, NodeOf } from '../document/tree.ts';
import { childrenOf, plainText, walk } from '../document/walk.ts';
import { letters, PICTURE } from './letters.ts';

/** A place where a marker may stand: before `node`, or first inside it. Text can also take one before any word. */
export interface Stop {
  node: Node;
  inside?: boolean;
  /** What it covers of the book's letters. */
  start: number;
  end: number;
  /** The letters of a float, which print may have moved, and which are therefore not among the book's. */
  float?: string;
}

const floats = ({ placement, wrap, kind }: Figure) => !!wrap || (kind !== 'listing' && placement.join() !== 'here');

const isShown = ({ type }: Node) => type !== 'anchor' && type !== 'indexMark';

function floatText(figure: Figure): string {
  let text = '';
  walk(figure, (node) => {
    if (node.type === 'image') text += PICTURE;
    else if (node.type === 'caption') text += letters(node.label);
    else if (node.type === 'text') text += letters(node.value);
    else if (node.type === 'formula') text += letters(plainText([node], 'print'));
    else if (node.type === 'note') text += letters(node.number ?? '');
    return node.type !== 'note' && node.type !== 'formula' && !(node.type === 'only' && node.medium === 'screen');
  });
  return text;
}

/** The letters of the running text as print sets them, and the places in it where a page could be marked. */
export function readingOrder(document: Document, folios: ReadonlyMap<string, string>): { text: string; stops: Stop[] } {
  const parts: string[] = [];
  const stops: Stop[] = [];
  let length = 0;
  /** Above zero inside something that cannot hold a marker. */
  let sealed = 0;
  const add = (text: string) => {
    parts.push(text);
    length += text.length;
  };
  const stop = (node: Node, read: () => void, more?: Partial<Stop>) => {
    const start = length;
    sealed++;
    read();
    if (--sealed === 0) stops.push({ node, start, end: length, ...more });
  };
  const below = (node: Node) => {
    for (const child of childrenOf(node)) visit(child);
  };
  const opening = (node: Node, words: string) => {
    stop(node, () => add(letters(words)), { inside: true });
    below(node);
  };

  const whole = (node: Node) => stop(node, () => below(node));
  const open = (node: Node) => {
    stop(node, () => {});
    below(node);
  };
  const ofMedium = (node: NodeOf<'only' | 'division'>) => {
    if (node.medium === 'print') whole(node);
    else if (!node.medium) below(node);
  };

  const readers: { [Type in Node['type']]?: (node: NodeOf<Type>) => unknown } = {
    text: (node) => stop(node, () => add(letters(node.value))),
    formula: (node) => stop(node, () => add(letters(plainText([node], 'print')))),
    image: (node) => stop(node, () => add(PICTURE)),
    note: (node) => add(letters(node.number ?? '')),
    pageNumber: (node) => add(letters((node.wording?.before ?? '') + (folios.get(node.target) ?? ''))),
    pagePhrase: whole,
    only: ofMedium,
    division: ofMedium,
    span: (node) => node.hidden || below(node),
    heading: (node) =>
      node.hidden || stop(node, () => opening(node, (node.name ?? '') + (node.number ?? '')), { inside: true }),
    paragraph: (node) => opening(node, ''),
    codeLine: (node) => opening(node, ''),
    indexEntry: (node) => opening(node, ''),
    caption: (node) => opening(node, node.label),
    contentsEntry(node) {
      opening(node, node.number ?? '');
      add(letters(folios.get(node.target) ?? ''));
    },
    equation: (node) => (node.children.some((child) => child.type === 'paragraph') ? open(node) : whole(node)),
    equationRow(node) {
      sealed++;
      below(node);
      sealed--;
    },
    list(node) {
      for (const { children } of node.children) {
        const [label, ...blocks] = children;
        // A screen may number the items itself, so the label cannot hold the marker.
        const first = blocks.find(isShown);
        if (node.kind === 'description') below(label);
        else if (first) stop(first, () => below(label), { inside: first.type === 'paragraph' });
        for (const block of blocks) visit(block);
      }
    },
    figure(node) {
      if (!floats(node)) return open(node);
      // The marker goes with the float, wherever a screen puts that. Nothing may stand before a leading caption.
      const first = node.children.find(isShown);
      const inside = first?.type === 'caption' || first?.type === 'paragraph';
      return stop(first ?? node, () => {}, { inside, float: floatText(node) });
    },
    table: open,
    theorem: open,
  };
  const visit = (node: Node): unknown => ((readers[node.type] ?? below) as (node: Node) => unknown)(node);

  visit(document);
  return { text: parts.join(''), stops };
}
