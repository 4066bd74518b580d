import { toHtml } from 'hast-util-to-html';
import type { Book } from '../book/book.ts';
import { findAll } from '../document/walk.ts';
import { splitPages } from './pages.ts';
import { element, type HastOptions, words } from './state.ts';
import { mathFont, stylesheet } from './stylesheet.ts';
import { blocksToHast } from './to-hast.ts';

const dataUrl = (mediaType: string, bytes: Uint8Array) =>
  `data:${mediaType};base64,${Buffer.from(bytes).toString('base64')}`;

/** The whole book as one HTML file that needs no other. */
export function writeHtml({ document, style, pictures, stem }: Book): string {
  const { language, direction, title = stem, type } = document.metadata;
  const options: HastOptions = {
    topLevel: type === 'article' && findAll(document, 'titleBlock').length === 0 ? 1 : 0,
    image({ path }) {
      const picture = pictures.get(path ?? '');
      return picture && { ...picture, src: dataUrl(picture.mediaType, picture.bytes) };
    },
  };
  const font = findAll(document, 'formula').length > 0 ? dataUrl('font/woff2', mathFont()) : undefined;
  const head = element('head', {}, [
    element('meta', { charSet: 'utf-8' }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('title', {}, [words(title)]),
    element('style', {}, [words(stylesheet(style, 'single', font))]),
  ]);
  const content = splitPages(document, 0).flatMap((page) => blocksToHast(page.blocks, document, options));
  const body = element('body', {}, [element('main', { className: ['finl'] }, content)]);
  return toHtml({
    type: 'root',
    children: [{ type: 'doctype' }, element('html', { lang: language, dir: direction }, [head, body])],
  });
}
