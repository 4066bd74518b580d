import { toHtml } from 'hast-util-to-html';
import { authorsOf, type Book } from '../book/book.ts';
import { digest } from '../cache/cache.ts';
import type { Image } from '../document/tree.ts';
import { findAll } from '../document/walk.ts';
import { webFonts } from '../hast/fonts.ts';
import { headingText, pagesById } from '../hast/pages.ts';
import { element, holds, words } from '../hast/state.ts';
import { mathFont, stylesheet } from '../hast/stylesheet.ts';
import { Addresses, type AddressOptions } from './addresses.ts';
import { pageContent } from './content.ts';
import type { SiteBook, SitePage } from './data.ts';
import { descriptionOf, type NamedPage, outlineOf, type Split, sitePages, titleOf } from './pages.ts';
import { type Passage, passagesOf } from './passages.ts';
import { SEARCH_FOLDER } from './search.ts';
import { ENGLISH_WORDS } from './words.ts';

/** A book as the pages and files of a site. It knows nothing of Astro, which puts the layout around them. */

export type SiteFiles = Map<string, Uint8Array | string>;

export interface Site {
  book: SiteBook;
  /** The content of one of `book.pages`. */
  html(index: number): string;
  /** By their paths below the book's address. */
  files: SiteFiles;
  /** What `searchFiles` makes the rest of the files from. */
  passages(): Passage[];
  /** The address of an id. */
  href(id: string): string;
}

export interface SiteOptions extends AddressOptions {
  /** The address of the first page, where it is not that of `base`. */
  home?: string;
  /** The scheme and host that the site is published at. A sitemap needs them. */
  origin?: string;
  split?: Split;
  search?: boolean;
  /** Editions to offer, by their extensions. */
  downloads?: ReadonlyMap<string, Uint8Array | string>;
}

const ASSETS = '_finl';
const HASH_LENGTH = 10;

/** What the site's files depend on, from one pass over the document. */
function survey({ document }: Book) {
  const found = { text: '', math: false, markers: [] as { folio: string; id: string }[] };
  for (const node of findAll(document, 'text', 'formula', 'pageMarker')) {
    if (node.type === 'text') found.text += node.value;
    else if (node.type === 'formula') found.math = true;
    else if (node.id) found.markers.push({ folio: node.folio, id: node.id });
  }
  return found;
}

const icon = (color: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="${color}"/>` +
  '<path d="M15 10q-4-3-9-2v14q5-1 9 2zm2 0q4-3 9-2v14q-5-1-9 2z" fill="#fff"/></svg>';

function sitemap(pages: readonly SitePage[], origin: string): string {
  const urls = pages.map(
    ({ href }) => `<url><loc>${new URL(href, origin).href.replaceAll('&', '&amp;')}</loc></url>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls.join('')}</urlset>\n`;
}

const titleOfBook = ({ document, stem }: Book) => document.metadata.title || stem;

function pageAddress(page: NamedPage | undefined, options: SiteOptions): string {
  return (page?.slug ? undefined : options.home) ?? new Addresses(options).page(page?.slug ?? '');
}

/** What a search can find. It needs nothing from the print edition, so it can be indexed while that is laid out. */
export function sitePassages(source: Book, options: SiteOptions): Passage[] {
  const title = titleOfBook(source);
  return sitePages(source.document, options.split ?? 'chapter', title).flatMap((page) =>
    passagesOf(page, pageAddress(page, options), (page.heading && headingText(page.heading)) || title),
  );
}

export function buildSite(source: Book, options: SiteOptions): Site {
  const { document, style, pictures, stem } = source;
  const { split = 'chapter', search = true, downloads = new Map() } = options;
  const { language, direction, cover, description } = document.metadata;
  const title = titleOfBook(source);
  const addresses = new Addresses(options);
  const pages = sitePages(document, split, title);
  const byId = pagesById(pages);
  const addressOf = (page?: NamedPage) => pageAddress(page, options);
  const href = (id: string) => `${addressOf(byId.get(id))}#${encodeURIComponent(id)}`;

  const files: SiteFiles = new Map();
  const add = (name: string, content: Uint8Array | string) => {
    files.set(`${ASSETS}/${name}`, content);
    return addresses.file(`${ASSETS}/${name}`);
  };
  // A name that follows the content keeps a browser from using last week's copy.
  const addHashed = (name: string, extension: string, content: string) =>
    add(`${name}.${digest(content).slice(0, HASH_LENGTH)}.${extension}`, content);
  const image = ({ path }: Image) => {
    const picture = pictures.get(path ?? '');
    return picture && { ...picture, src: addresses.file(`${ASSETS}/${picture.fileName}`) };
  };

  const found = survey(source);
  const css = stylesheet(style, 'site', found.math ? 'math.woff2' : undefined);
  const families = [style.text.font, style.code.font, style.fonts.sans, ...style.fonts.fallback];
  const fonts = webFonts(families, `A${title}${found.text}`, style.fonts.files, source.root);
  for (const [name, bytes] of fonts.files) add(name, bytes);
  if (found.math) add('math.woff2', mathFont());
  for (const { fileName, bytes } of pictures.values()) add(fileName, bytes);
  for (const [extension, bytes] of downloads) files.set(`${stem}.${extension}`, bytes);
  const bodyFont = `${ASSETS}/${style.text.font.toLowerCase().replaceAll(' ', '-')}-latin-400-normal.woff2`;
  const folios = found.markers.map(({ folio, id }) => [folio, href(id)]);

  const book: SiteBook = {
    title,
    authors: authorsOf(document.metadata),
    rights: document.metadata.rights,
    language,
    direction,
    words: { ...ENGLISH_WORDS, ...document.words },
    stylesheet: addHashed('book', 'css', fonts.css + css),
    font: files.has(bodyFont) ? addresses.file(bodyFont) : undefined,
    icon: addHashed('icon', 'svg', icon(style.colors.accent)),
    cover: cover && image(cover)?.src,
    search: search ? addresses.file(SEARCH_FOLDER) : undefined,
    folios: folios.length > 0 ? addHashed('pages', 'json', JSON.stringify(folios)) : undefined,
    downloads: [...downloads.keys()]
      .sort()
      .map((extension) => ({ label: extension.toUpperCase(), href: addresses.file(`${stem}.${extension}`) })),
    pages: pages.map((page) => {
      const name = (page.heading && titleOf(page.heading)) || title;
      return {
        slug: page.slug,
        href: addressOf(page),
        number: page.heading?.short.length ? page.heading.number : undefined,
        title: name,
        description: (!page.heading && description) || descriptionOf(page) || description || name,
        level: page.heading?.level ?? 0,
        outline: outlineOf(page),
      };
    }),
  };
  if (options.origin) files.set('sitemap.xml', sitemap(book.pages, options.origin));

  const html = (index: number) => {
    const page = pages[index];
    if (!page) return '';
    const content = pageContent(page.blocks, document, {
      style,
      topLevel: page.heading?.level,
      href: (id) => (byId.get(id) === page ? `#${encodeURIComponent(id)}` : href(id)),
      image,
    });
    if (!holds(content, ({ tagName }) => tagName === 'h1'))
      content.unshift(element('h1', { className: ['unseen'] }, [words(book.pages[index]?.title ?? title)]));
    return toHtml(content);
  };
  return { book, html, files, passages: () => sitePassages(source, options), href };
}
