import type { Block, Document, Heading } from '../document/tree.ts';
import { plainText, walk } from '../document/walk.ts';
import { type Page, showsSomething, splitPages, titleFor } from '../hast/pages.ts';
import { UniqueNames } from '../resolve/ids.ts';
import type { OutlineEntry } from './data.ts';

/** The deepest heading that starts a page. */
const SPLIT_LEVELS = { none: -2, part: -1, chapter: 0, section: 1, subsection: 2 } as const;
export type Split = keyof typeof SPLIT_LEVELS;

export interface NamedPage extends Page {
  /** From its title, so that it stays when chapters move. Empty for the first page. */
  slug: string;
}

const LONGEST_DESCRIPTION = 160;
const SHORTEST_DESCRIPTION = 40;
const DEEPEST_IN_OUTLINE = 3;

/**
 * A section's page lies below its chapter's, so that the "Exercises" of one chapter keep their address when another
 * chapter is put in front. Parts have no say, so a chapter can move between them.
 */
function withSlugs(pages: readonly Page[]): NamedPage[] {
  const top = { level: -1, prefix: '', names: new UniqueNames() };
  // A page of that name would be taken for its folder's first page.
  top.names.claim('index', 'page');
  const open = [top];
  return pages.map((page) => {
    if (!page.heading) return { ...page, slug: '' };
    const { level, short, kind } = page.heading;
    while (open.length > 1 && (open.at(-1) ?? top).level >= level) open.pop();
    const { prefix, names } = open.at(-1) ?? top;
    const title = plainText(short);
    const slug = prefix + names.claim(/^index$/i.test(title) ? 'book index' : title, kind);
    if (level >= 0) open.push({ level, prefix: `${slug}/`, names: new UniqueNames() });
    return { ...page, slug };
  });
}

/** A document's pages. The first is never empty. */
export function sitePages(document: Document, split: Split, fallbackTitle: string): NamedPage[] {
  const pages = withSlugs(splitPages(document, SPLIT_LEVELS[split]));
  if (pages[0] && !showsSomething(pages[0].blocks)) pages[0].blocks.unshift(titleFor(document, fallbackTitle));
  // The contents belong with the title: alone, they would be one more page to turn.
  const [first, second] = pages;
  const body = second ? bodyOf(second).filter((block) => showsSomething([block])) : [];
  if (first && second && body.length === 1 && body[0]?.type === 'contents' && body[0].of === 'headings') {
    first.blocks = first.blocks.concat(second.blocks);
    pages.splice(1, 1);
  }
  return pages;
}

/** What stands under a page's own heading. */
export function bodyOf({ heading, blocks }: Page): Block[] {
  const [first, ...rest] = blocks;
  return heading && first?.type === 'section' ? [...first.children.slice(1), ...rest] : blocks;
}

export const titleOf = ({ short, name, number }: Heading): string =>
  plainText(short) || [name, number].filter(Boolean).join(' ');

export function outlineOf(page: Page): OutlineEntry[] {
  const entries = (blocks: readonly Block[], depth: number): OutlineEntry[] =>
    blocks.flatMap((block) => {
      if (block.type !== 'section') return [];
      const [heading, ...rest] = block.children;
      const { id, number, level } = heading;
      const title = plainText(heading.short);
      if (
        !id ||
        level > DEEPEST_IN_OUTLINE ||
        (!page.heading && rest.some(({ type }) => type === 'contents')) ||
        !(title || number)
      )
        return [];
      return [{ id, number, title, depth }, ...(depth === 0 ? entries(rest, 1) : [])];
    });
  return entries(bodyOf(page), 0);
}

/** The page's opening words, cut at the end of a word. */
export function descriptionOf(page: Page): string {
  let found = '';
  for (const block of page.blocks) {
    walk(block, (node) => {
      if (found.length >= SHORTEST_DESCRIPTION) return false;
      if (node.type === 'paragraph') found = `${found} ${plainText(node.children)}`.trim();
      return (
        node.type === 'section' || (node.type === 'division' && node.medium !== 'print' && node.role !== 'epigraph')
      );
    });
  }
  const letters = [...found];
  if (letters.length <= LONGEST_DESCRIPTION) return found;
  const start = letters.slice(0, LONGEST_DESCRIPTION - 1).join('');
  return `${start.replace(/[\s,;:]+\S{0,20}$/, '')}…`;
}
