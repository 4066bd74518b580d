import { toHtml } from 'hast-util-to-html';
import type { Book } from '../book/book.ts';
import { findAll } from '../document/walk.ts';
import { headingText, type Page, pagesById, showsSomething, splitPages, titleFor } from '../hast/pages.ts';
import { mathFont, stylesheet } from '../hast/stylesheet.ts';
import { blocksToHast } from '../hast/to-hast.ts';

/** A book as the pages and files of a site. It knows nothing of Astro, which puts the layout around them. */

export interface SitePage {
  slug: string;
  href: string;
  title: string;
  /** LaTeX's level of its heading. */
  level: number;
  html: string;
}

/** What a layout is given. It is plain JSON. */
export interface SiteData {
  title: string;
  language: string;
  direction: 'ltr' | 'rtl';
  words: Record<string, string>;
  stylesheet: string;
  downloads: { label: string; href: string }[];
  pages: SitePage[];
}

export interface Site {
  data: SiteData;
  /** By their paths below the book's address. */
  files: Map<string, Uint8Array | string>;
  /** The address of an id. */
  href(id: string): string;
}

export interface SiteOptions {
  /** The address that the book is served under, with a slash at each end. */
  base: string;
  /** Editions to offer, by their extensions. */
  downloads?: ReadonlyMap<string, Uint8Array | string>;
}

const ASSETS = '_finl';

export function buildSite(
  { document, style, pictures, stem }: Book,
  { base, downloads = new Map() }: SiteOptions,
): Site {
  const { language, direction, title = stem } = document.metadata;
  const pages = splitPages(document, 0);
  if (pages[0] && !showsSomething(pages[0].blocks)) pages[0].blocks.unshift(titleFor(document, stem));
  const byId = pagesById(pages);
  const addressOf = (page: Page | undefined) => base + (page?.slug ? `${encodeURIComponent(page.slug)}/` : '');
  const href = (id: string) => `${addressOf(byId.get(id))}#${encodeURIComponent(id)}`;

  const files: Site['files'] = new Map();
  const hasMath = findAll(document, 'formula').length > 0;
  if (hasMath) files.set(`${ASSETS}/math.woff2`, mathFont());
  files.set(`${ASSETS}/book.css`, stylesheet(style, 'site', hasMath ? 'math.woff2' : undefined));
  for (const { fileName, bytes } of pictures.values()) files.set(`${ASSETS}/${fileName}`, bytes);
  for (const [extension, bytes] of downloads) files.set(`${stem}.${extension}`, bytes);

  const render = (page: Page): SitePage => {
    const content = blocksToHast(page.blocks, document, {
      topLevel: page.heading?.level ?? 0,
      href: (id) => (byId.get(id) === page ? `#${encodeURIComponent(id)}` : href(id)),
      image({ path }) {
        const picture = pictures.get(path ?? '');
        return picture && { ...picture, src: `${base}${ASSETS}/${picture.fileName}` };
      },
    });
    const name = (page.heading && headingText(page.heading)) || title;
    return {
      slug: page.slug,
      href: addressOf(page),
      title: name,
      level: page.heading?.level ?? 0,
      html: toHtml(content),
    };
  };
  const data: SiteData = {
    title,
    language,
    direction,
    words: document.words,
    stylesheet: `${base}${ASSETS}/book.css`,
    downloads: [...downloads.keys()].map((extension) => ({
      label: extension.toUpperCase(),
      href: `${base}${encodeURIComponent(stem)}.${extension}`,
    })),
    pages: pages.map(render),
  };
  return { data, files, href };
}
