import { authorsOf } from '../book/book.ts';
import type { Block, Document, Heading } from '../document/tree.ts';
import { plainText, walk } from '../document/walk.ts';

/** One page of a site, or one file of an EPUB. */
export interface Page {
  /** The first page has none. */
  heading?: Heading;
  blocks: Block[];
}

export const headingText = (heading: Heading): string =>
  [heading.number, plainText(heading.short)].filter(Boolean).join(' ');

/** Starts a page at each heading of `level` or above. The first page holds what comes before them. */
export function splitPages(document: Document, level: number): Page[] {
  const pages: Page[] = [{ blocks: [] }];
  const splits = (block: Block) => block.type === 'section' && block.children[0].level <= level;
  const place = (block: Block): void => {
    if (block.type !== 'section' || !splits(block)) {
      pages.at(-1)?.blocks.push(block);
      return;
    }
    const [heading, ...rest] = block.children;
    const first = rest.findIndex(splits);
    const own = first < 0 ? rest : rest.slice(0, first);
    pages.push({ heading, blocks: [{ ...block, children: [heading, ...own] }] });
    rest.slice(own.length).forEach(place);
  };
  document.children.forEach(place);
  return pages;
}

/** The page that each id is on. */
export function pagesById<Kind extends Page>(pages: readonly Kind[]): Map<string, Kind> {
  const found = new Map<string, Kind>();
  for (const page of pages) {
    for (const block of page.blocks) {
      walk(block, (node) => {
        if (node.id) found.set(node.id, page);
      });
    }
  }
  return found;
}

/** The title as `\maketitle` would set it, for a document whose first page shows nothing. */
export function titleFor(document: Document, fallback: string): Block {
  const { title = fallback, subtitle } = document.metadata;
  const authors = authorsOf(document.metadata).map((name) => ['author', name] as const);
  const parts = [['title', title] as const, ...(subtitle ? [['subtitle', subtitle] as const] : []), ...authors];
  return {
    type: 'titleBlock',
    children: parts.map(([role, value]) => ({ type: 'titlePart', role, children: [{ type: 'text', value }] })),
  };
}

export function showsSomething(blocks: readonly Block[]): boolean {
  let found = false;
  for (const block of blocks) {
    walk(block, (node) => {
      found ||= node.type === 'text' || node.type === 'image' || node.type === 'formula';
      return !found;
    });
  }
  return found;
}
