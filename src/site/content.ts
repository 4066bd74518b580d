import type { Element, ElementContent } from 'hast';
import type { Block, Document } from '../document/tree.ts';
import { element, type HastOptions, holds } from '../hast/state.ts';
import { blocksToHast } from '../hast/to-hast.ts';

const isHeading = (node: Element) => /^h[1-6]$/.test(node.tagName);

/** Makes each heading a link to itself, unless it has a link in it already. */
function linkHeadings(nodes: readonly ElementContent[]): void {
  for (const node of nodes) {
    if (node.type !== 'element') continue;
    const { id } = node.properties;
    if (node.tagName === 'section') linkHeadings(node.children);
    else if (isHeading(node) && id && !holds(node.children, ({ tagName }) => tagName === 'a')) {
      const href = `#${encodeURIComponent(String(id))}`;
      node.children = [element('a', { href, className: ['heading-link'] }, node.children)];
    }
  }
}

/** Blocks as the content of a web page. Without `topLevel`, their highest headings are `h2`, below the page's title. */
export function pageContent(blocks: readonly Block[], document: Document, options: HastOptions): ElementContent[] {
  const highest = blocks.reduce(
    (level, block) => (block.type === 'section' ? Math.min(level, block.children[0].level) : level),
    Number.MAX_SAFE_INTEGER,
  );
  const content = blocksToHast(blocks, document, { ...options, topLevel: options.topLevel ?? highest - 1 });
  linkHeadings(content);
  return content;
}
