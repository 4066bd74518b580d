import type { Document, Node, PageMarker } from '../document/tree.ts';
import { childrenOf, walk } from '../document/walk.ts';
import { type PageStart, pageStarts } from './page-starts.ts';
import { printedPages } from './printed-pages.ts';
import { readingOrder } from './reading-order.ts';

/**
 * The page map: where in the tree each page of the print edition begins. It is found by reading the finished PDF's
 * text back and aligning it with the tree's, so the layout never knows of it.
 */

/** Of pages that begin at one place, the last is the one whose text follows. Of pages with one folio, the first counts. */
function distinct(starts: readonly PageStart[]): PageStart[] {
  const folios = new Set<string>();
  return starts.filter(({ node, inside, offset, folio }, index) => {
    const next = starts[index + 1];
    if (next?.node === node && next.inside === inside && next.offset === offset) return false;
    return !folios.has(folio) && folios.add(folio);
  });
}

/** A copy of the document with a marker where each page begins. Whatever has no marker in it is shared. */
export function withPageMarkers(document: Document, pdf: Uint8Array, folios: ReadonlyMap<string, string>): Document {
  const { text, stops } = readingOrder(document, folios);
  const startsAt = new Map<Node, PageStart[]>();
  for (const start of distinct(pageStarts(text, stops, printedPages(pdf)))) {
    const others = startsAt.get(start.node);
    if (others) others.push(start);
    else startsAt.set(start.node, [start]);
  }
  const ids = new Set<string>();
  walk(document, ({ id }) => id && ids.add(id));
  const marker = ({ folio }: PageStart): PageMarker => {
    let id = `page-${folio.replace(/[^\p{L}\p{N}]+/gu, '-')}`;
    while (ids.has(id)) id = `print-${id}`;
    ids.add(id);
    return { type: 'pageMarker', id, folio };
  };

  function marked(node: Node): Node[] | undefined {
    const starts = startsAt.get(node);
    if (node.type === 'text') {
      if (!starts) return undefined;
      const piece = (from = 0, to?: number) => (from === to ? [] : [{ ...node, value: node.value.slice(from, to) }]);
      const rest = starts.flatMap((start, at) => [marker(start), ...piece(start.offset, starts[at + 1]?.offset)]);
      return [...piece(0, starts[0]?.offset), ...rest];
    }
    const replaced = childrenOf(node).map(marked);
    if (!starts && !replaced.some(Boolean)) return undefined;
    const markers = (inside: boolean) => (starts ?? []).filter((start) => !!start.inside === inside).map(marker);
    const before = markers(false);
    const children = [...markers(true), ...childrenOf(node).flatMap((child, at) => replaced[at] ?? child)];
    return [...before, 'children' in node ? ({ ...node, children } as Node) : node];
  }
  return (marked(document)?.[0] as Document | undefined) ?? document;
}
