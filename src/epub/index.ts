import type { Book } from '../book/book.ts';
import type { ContentsEntry } from '../document/tree.ts';
import { findAll, text } from '../document/walk.ts';
import { contentsList } from '../hast/lists.ts';
import { headingText, type Page, pagesById, showsSomething, splitPages, titleFor } from '../hast/pages.ts';
import { element, type HastOptions, words } from '../hast/state.ts';
import { stylesheet } from '../hast/stylesheet.ts';
import { blocksToHast, createState } from '../hast/to-hast.ts';
import { pack } from './container.ts';
import { containerFile, type Item, PACKAGE_PATH, packageFile } from './package.ts';
import { xhtmlFile } from './xml.ts';

const XHTML = 'application/xhtml+xml';

function navigation({ document, stem }: Book, options: HastOptions): Item {
  const { metadata } = document;
  const entries = findAll(document, 'heading')
    .filter((heading) => heading.level <= Math.max(1, metadata.contentsDepth))
    .map(
      ({ level, number, id = '', short }): ContentsEntry => ({
        type: 'contentsEntry',
        level,
        number,
        target: id,
        children: short,
      }),
    );
  if (entries.length === 0)
    entries.push({ type: 'contentsEntry', level: 0, target: '', children: [text(metadata.title ?? stem)] });
  const title = document.words.contents ?? '';
  const list = contentsList(entries, createState(document, options));
  const nav = element('nav', { 'epub:type': 'toc', role: 'doc-toc' }, [element('h1', {}, [words(title)]), list]);
  return { href: 'nav.xhtml', mediaType: XHTML, properties: 'nav', content: xhtmlFile(title, [nav], metadata) };
}

/** The book as EPUB 3, with a file for each chapter. */
export async function writeEpub(book: Book): Promise<Uint8Array> {
  const { document, pictures, stem } = book;
  const { title = stem } = document.metadata;
  const pages = splitPages(document, 0);
  if (pages[0] && !showsSomething(pages[0].blocks)) pages[0].blocks.unshift(titleFor(document, stem));
  const byId = pagesById(pages);
  const fileOf = (page: Page | undefined) => `part-${page ? pages.indexOf(page) : 0}.xhtml`;
  const options: HastOptions = {
    dialect: 'epub',
    href: (id) => fileOf(byId.get(id)) + (id && `#${encodeURIComponent(id)}`),
    image({ path }) {
      const picture = pictures.get(path ?? '');
      return picture && { ...picture, src: `images/${picture.fileName}` };
    },
  };
  const chapters = pages.map((page): Item => {
    const body = blocksToHast(page.blocks, document, { ...options, topLevel: page.heading?.level ?? 0 });
    const content = xhtmlFile((page.heading && headingText(page.heading)) || title, body, document.metadata);
    return {
      href: fileOf(page),
      mediaType: XHTML,
      content,
      inSpine: true,
      properties: content.includes('<math') ? 'mathml' : undefined,
    };
  });
  const distinct = new Map([...pictures.values()].map((picture) => [picture.fileName, picture]));
  const items: Item[] = [
    navigation(book, options),
    ...chapters,
    { href: 'style.css', mediaType: 'text/css', content: stylesheet(book.style, 'epub') },
    ...[...distinct.values()].map(({ fileName, mediaType, bytes }) => ({
      href: `images/${fileName}`,
      mediaType,
      content: bytes,
    })),
  ];
  const files = new Map([
    ['META-INF/container.xml', containerFile()],
    [PACKAGE_PATH, packageFile(book, items)],
    ...items.map(({ href, content }) => [`OEBPS/${href}`, content] as const),
  ]);
  return pack(title, files, book.date);
}
