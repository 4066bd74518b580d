import type { Book } from '../book/book.ts';
import { pagesById } from '../hast/pages.ts';
import { stylesheet } from '../hast/stylesheet.ts';
import type { Picture } from '../images/pictures.ts';
import { accessibilityOf, type MathOutput } from './accessibility.ts';
import { chapterItem, renderPart } from './chapters.ts';
import { pack } from './container.ts';
import { coverPage, coverPicture } from './cover.ts';
import { fontsFor } from './fonts.ts';
import { drawFormulas, prepareFormulas } from './formulas.ts';
import { imageItem, imagePath } from './images.ts';
import type { Item } from './items.ts';
import { navigationDocument, navigationOf, ncxDocument, printPages } from './navigation.ts';
import { containerFile, identifierOf, PACKAGE_PATH, packageFile, titleOf } from './package.ts';
import { splitParts } from './parts.ts';

export interface EpubOptions {
  /** `svg` sets formulas as pictures, for reading systems without MathML. By default, the style decides. */
  math?: MathOutput;
}

/** The book as EPUB 3.3. */
export const writeEpub = (book: Book, { math = book.style.epub.math }: EpubOptions = {}): Promise<Uint8Array> =>
  packBook(book, math);

export { coverPicture };

/** The same, with a cover that may have been begun earlier. */
export async function packBook(book: Book, math: MathOutput, pendingCover = coverPicture(book)): Promise<Uint8Array> {
  const { document } = book;
  const title = titleOf(book);
  const parts = splitParts(document, title, math);
  const partsById = pagesById(parts);
  const href = (id: string) => `${partsById.get(id)?.href}#${id}`;

  const shown = new Map<string, Picture>();
  const rendered = parts.map((part) => renderPart(part, book, href, shown));
  if (math === 'svg') await drawFormulas(rendered, document.metadata.language);
  else prepareFormulas(rendered);
  const chapters = rendered.map((chapter) => chapterItem(chapter, book));
  const fonts = fontsFor(chapters, document.metadata.language);

  const cover = await pendingCover;
  shown.set(cover.fileName, cover);
  const front = coverPage(book, imagePath(cover));
  const navigation = navigationOf(
    document,
    href,
    printPages(rendered),
    { label: title, href: parts[0]?.href ?? front.href },
    { type: 'cover', label: document.words.cover ?? title, href: front.href },
  );
  const items: Item[] = [
    front,
    ...chapters,
    navigationDocument(navigation, document),
    ncxDocument(navigation, identifierOf(book), title, document.metadata.language),
    { href: 'style.css', mediaType: 'text/css', content: stylesheet(book.style, 'epub', fonts.mathUrl) + fonts.css },
    ...fonts.items,
    ...(await Promise.all(
      [...shown.values()].map((picture) => imageItem(picture, picture === cover ? 'cover-image' : undefined)),
    )),
  ];
  const files = new Map([
    ['META-INF/container.xml', containerFile()],
    [PACKAGE_PATH, packageFile(book, items, navigation, accessibilityOf(book, math))],
    ...items.map(({ href: path, content }) => [`OEBPS/${path}`, content] as const),
  ]);
  return pack(title, files, book.date);
}
