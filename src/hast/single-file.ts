import type { ElementContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import type { Book } from '../book/book.ts';
import { findAll } from '../document/walk.ts';
import { webFonts } from './fonts.ts';
import { splitPages } from './pages.ts';
import { element, type HastOptions, words } from './state.ts';
import { mathFont, stylesheet } from './stylesheet.ts';
import { blocksToHast } from './to-hast.ts';

/** Stands for a file or a chapter until the very end, so that no level of the markup copies it. No author's text has a NUL. */
const placeholder = (index: number) => `\0${index}\0`;
const PLACEHOLDER = /(?:\0|&#x0;)(\d+)(?:\0|&#x0;)/;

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
export function writeHtml({ document, style, pictures, stem, root }: Book): Uint8Array {
  const { language, direction, title = stem, type, description } = document.metadata;
  const held: Uint8Array[][] = [];
  const hold = (parts: Uint8Array[]) => placeholder(held.push(parts) - 1);
  const filled = (markup: string) =>
    markup.split(PLACEHOLDER).flatMap((part, at) => (at % 2 === 0 ? Buffer.from(part) : (held[Number(part)] ?? [])));
  const dataUrl = (mediaType: string, bytes: Uint8Array) =>
    hold([Buffer.from(`data:${mediaType};base64,`), Buffer.from(Buffer.from(bytes).toString('base64'), 'latin1')]);
  const options: HastOptions = {
    style,
    topLevel: type === 'article' && findAll(document, 'titleBlock').length === 0 ? 1 : 0,
    image({ path }) {
      const picture = pictures.get(path ?? '');
      return picture && { ...picture, src: dataUrl(picture.mediaType, picture.bytes) };
    },
  };
  const found = findAll(document, 'formula', 'text');
  const font = found.some((node) => node.type === 'formula') ? dataUrl('font/woff2', mathFont()) : undefined;
  const text = found.map((node) => (node.type === 'text' ? node.value : '')).join('');
  const fonts = webFonts([style.text.font], text, style.fonts.files, root);
  const faces = fonts.css.replace(/(?<=url\()[^)]+/g, (name) =>
    dataUrl('font/woff2', fonts.files.get(name) ?? new Uint8Array()),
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
    return filled(toHtml(content));
  });
  const body = element('body', {}, [element('main', { className: ['finl'] }, [words(hold(chapters))])]);
  const html = element('html', { lang: language, dir: direction, className: ['finl-site'] }, [head, body]);
  return Buffer.concat(filled(toHtml([{ type: 'doctype' }, html])));
}
