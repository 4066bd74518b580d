import { randomUUID } from 'node:crypto';
import type { ElementContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import type { Book } from '../book/book.ts';
import { findAll } from '../document/walk.ts';
import type { Picture } from '../images/pictures.ts';
import { webFonts } from './fonts.ts';
import { splitPages } from './pages.ts';
import { element, type HastOptions, words } from './state.ts';
import { mathFont, stylesheet } from './stylesheet.ts';
import { blocksToHast } from './to-hast.ts';

/** One file has no way to share a picture, so each further use is one more copy. */
const MOST_REPEATED_MEGABYTES = 256;

/** Keeps files and chapters out of the markup until the very end, so that no level of it copies them. */
class Held {
  /** No author can foresee it, and no output keeps it. */
  readonly #mark = randomUUID();
  readonly #parts: Uint8Array[][] = [];

  /** Text that stands for these bytes. */
  add(parts: Uint8Array[]): string {
    return `${this.#mark}${this.#parts.push(parts) - 1}${this.#mark}`;
  }

  dataUrl(mediaType: string, bytes: Uint8Array): string {
    const base64 = Buffer.from(Buffer.from(bytes).toString('base64'), 'latin1');
    return this.add([Buffer.from(`data:${mediaType};base64,`), base64]);
  }

  fill(markup: string): Uint8Array[] {
    return markup
      .split(this.#mark)
      .flatMap((part, at) => (at % 2 === 0 ? Buffer.from(part) : (this.#parts[Number(part)] ?? [])));
  }
}

function embeddedImages({ pictures, diagnostics }: Book, held: Held): HastOptions['image'] {
  const sources = new Map<Picture, string>();
  let repeated = 0;
  return ({ path, position }) => {
    const picture = pictures.get(path ?? '');
    const most = MOST_REPEATED_MEGABYTES * 1024 * 1024;
    if (!picture || repeated > most) return undefined;
    if (sources.has(picture)) repeated += picture.bytes.length;
    if (repeated > most) {
      const message = `Repeated pictures would add more than ${MOST_REPEATED_MEGABYTES} MB to the HTML file`;
      diagnostics.error('limit-exceeded', message, position, 'The site and the EPUB store each picture once.');
    }
    const src = sources.get(picture) ?? held.dataUrl(picture.mediaType, picture.bytes);
    sources.set(picture, src);
    return { ...picture, src };
  };
}

/** A table may scroll, and this file has no script to find out whether a keyboard must reach it. */
function focusTables(nodes: readonly ElementContent[]): void {
  for (const node of nodes) {
    if (node.type !== 'element') continue;
    if (node.children.some((child) => child.type === 'element' && child.tagName === 'table'))
      node.properties.tabIndex = 0;
    else if (node.tagName !== 'p') focusTables(node.children);
  }
}

/** The whole book as one HTML file that needs no other. */
export function writeHtml(book: Book): Uint8Array {
  const { document, style, stem, root } = book;
  const { language, direction, title = stem, type, description } = document.metadata;
  const held = new Held();
  const options: HastOptions = {
    style,
    topLevel: type === 'article' && findAll(document, 'titleBlock').length === 0 ? 1 : 0,
    image: embeddedImages(book, held),
  };
  const found = findAll(document, 'formula', 'text');
  const font = found.some((node) => node.type === 'formula') ? held.dataUrl('font/woff2', mathFont()) : undefined;
  const text = found.map((node) => (node.type === 'text' ? node.value : '')).join('');
  const fonts = webFonts([style.text.font], text, style.fonts.files, root);
  const faces = fonts.css.replace(/(?<=url\()[^)]+/g, (name) =>
    held.dataUrl('font/woff2', fonts.files.get(name) ?? new Uint8Array()),
  );
  const head = element('head', {}, [
    element('meta', { charSet: 'utf-8' }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    ...(description ? [element('meta', { name: 'description', content: description })] : []),
    element('title', {}, [words(title)]),
    element('style', {}, [words(faces + stylesheet(style, 'single', font))]),
  ]);
  const chapters = splitPages(document, 0).flatMap((page) => {
    const content = blocksToHast(page.blocks, document, options);
    focusTables(content);
    return held.fill(toHtml(content));
  });
  const body = element('body', {}, [element('main', { className: ['finl'] }, [words(held.add(chapters))])]);
  const html = element('html', { lang: language, dir: direction, className: ['finl-site'] }, [head, body]);
  return Buffer.concat(held.fill(toHtml([{ type: 'doctype' }, html])));
}
