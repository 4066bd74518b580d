import type { Document, Node, PagePhrase } from '../document/tree.ts';
import { childrenOf, findAll, text } from '../document/walk.ts';
import type { Diagnostics } from '../source/diagnostics.ts';

/** The document with the print edition's figure in each count of pages. Without a figure, the count is reported. */
export function withPageCounts(
  document: Document,
  folios: ReadonlyMap<string, string> | undefined,
  diagnostics: Diagnostics,
): Document {
  function figured(phrase: PagePhrase): PagePhrase {
    const [print, screen] = phrase.children;
    const figure = folios?.get(findAll(print, 'pageNumber')[0]?.target ?? '');
    if (figure) return { ...phrase, children: [print, { ...screen, children: [text(figure)] }] };
    const hint = 'Build the PDF in the same run, or word it for each medium with \\PrintOrScreen{…}{…}.';
    diagnostics.warn('page-count-unknown', 'This count of pages is known only from the PDF', phrase.position, hint);
    return phrase;
  }
  function all(nodes: readonly Node[]): readonly Node[] {
    let copy: Node[] | undefined;
    for (const [index, node] of nodes.entries()) {
      const changed = one(node);
      if (changed === node) continue;
      copy ??= [...nodes];
      copy[index] = changed;
    }
    return copy ?? nodes;
  }
  function one(node: Node): Node {
    if (node.type === 'pagePhrase') return node.count ? figured(node) : node;
    const children = all(childrenOf(node));
    if (children === childrenOf(node)) return node;
    const short = node.type === 'heading' ? { short: all(node.short) } : undefined;
    return { ...node, ...short, children } as Node;
  }
  return findAll(document, 'pagePhrase').some(({ count }) => count) ? (one(document) as Document) : document;
}
