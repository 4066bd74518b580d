import { toHtml } from 'hast-util-to-html';
import type { Book } from '../src/book/book.ts';
import type { Block } from '../src/document/tree.ts';
import { findAll, plainText } from '../src/document/walk.ts';
import { headingText, type Page, pagesById } from '../src/hast/pages.ts';
import { element } from '../src/hast/state.ts';
import type { Addresses } from '../src/site/addresses.ts';
import { pageContent } from '../src/site/content.ts';
import { bodyOf, descriptionOf, type NamedPage, outlineOf, type Split, sitePages } from '../src/site/pages.ts';

/** One page of a document, as a content collection holds it. */
export interface Entry {
  id: string;
  /** The keys are Starlight's. */
  data: { title: string; description: string; sidebar?: { order: number } };
  body: string;
  html: string;
  headings: { depth: number; slug: string; text: string }[];
}

/** The site shows the title itself. What links to it, and the notes in it, must stay. */
function withoutTitle(page: Page): Block[] {
  const blocks = bodyOf(page).flatMap((block): Block[] =>
    block.type === 'titleBlock' && !page.heading
      ? block.children.flatMap(({ role, children }) => (role === 'title' ? [] : { type: 'paragraph', children }))
      : [block],
  );
  if (!page.heading) return blocks;
  const { id, children } = page.heading;
  const notes = children.filter((child) => child.type === 'note');
  const marks = [...findAll(page.heading, 'anchor'), ...findAll(page.heading, 'indexMark')];
  const kept: Block[] = notes.length > 0 ? [{ type: 'paragraph', children: notes }] : [];
  return [{ type: 'anchor', id }, ...marks, ...kept, ...blocks];
}

/** A document's pages. `prefix` is the id of the first, and the others lie below it. */
export function entriesOf(book: Book, prefix: string, split: Split, addresses: Addresses): Entry[] {
  const { document, style, pictures, stem } = book;
  const { title = stem, language, direction, description } = document.metadata;
  const pages = sitePages(document, split, title);
  const byId = pagesById(pages);
  const pathOf = (page?: NamedPage) => [prefix, page?.slug].filter(Boolean).join('/');

  return pages.map((page, order) => {
    const blocks = withoutTitle(page);
    const content = pageContent(blocks, document, {
      style,
      href: (id) => `${byId.get(id) === page ? '' : addresses.page(pathOf(byId.get(id)))}#${encodeURIComponent(id)}`,
      // A loader has no way to add files to a site.
      image({ path }) {
        const picture = pictures.get(path ?? '');
        const data = picture && Buffer.from(picture.bytes).toString('base64');
        return picture && { ...picture, src: `data:${picture.mediaType};base64,${data}` };
      },
    });
    return {
      id: pathOf(page) || 'index',
      data: {
        title: (page.heading && headingText(page.heading)) || title,
        description: (!page.heading && description) || descriptionOf(page),
        ...(pages.length > 1 && { sidebar: { order } }),
      },
      body: plainText(blocks),
      html: toHtml(element('div', { className: ['finl'], lang: language, dir: direction }, content)),
      headings: outlineOf(page).map(({ id, number, title, depth }) => ({
        depth: depth + 2,
        slug: id,
        text: [number, title].filter(Boolean).join(' '),
      })),
    };
  });
}
