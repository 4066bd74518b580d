import type { Book } from '../book/book.ts';
import { undescribedImages } from '../images/descriptions.ts';
import type { Style } from '../style/schema.ts';
import { type Fonts, fontsFor } from './fonts/index.ts';
import { layOutBook } from './layout.ts';
import { findDamaged } from './recover.ts';
import { sheetOf } from './sheet.ts';
import { withTrimBoxes } from './trim.ts';

export { type Line, layOutParagraph, type ParagraphOptions } from './paragraph.ts';

export interface Pdf {
  bytes: Uint8Array;
  /** The printed page number of each label's target, by its id. */
  folios: ReadonlyMap<string, string>;
}

/** Each overrides the key of the same name under `pdf` in the style. `bleed` is in points. */
export type PdfOptions = Partial<Style['pdf']>;

/** Typst keeps what it has laid out for this many more books, which makes a rebuild quick. */
const BOOKS_REMEMBERED = 2;
let hasWritten = false;

function write(book: Book, fonts: Fonts, damaged?: ReturnType<typeof findDamaged>): Pdf {
  const { page, pdf } = book.style;
  const { document, folios } = layOutBook(book, fonts, damaged);
  const settings = { creationTimestamp: Math.floor(book.date.getTime() / 1000), pdfTags: pdf.profile === 'screen' };
  if (pdf.profile === 'print')
    return {
      bytes: withTrimBoxes(fonts.engine.pdf(document, settings), page.size, sheetOf(book.style).slug, pdf.bleed),
      folios,
    };
  if (pdf.accessible) {
    try {
      return { bytes: fonts.engine.pdf(document, { ...settings, pdfStandard: 'ua-1' }), folios };
    } catch (error) {
      const cause = fonts.complete
        ? /PDF\/UA-1 error: ([^"\n\\]+)/.exec(String(error))?.[1]
        : 'some characters have no font';
      book.diagnostics.error('pdf-not-accessible', `The PDF cannot conform to PDF/UA-1${cause ? `: ${cause}` : ''}`);
    }
  }
  return { bytes: fonts.engine.pdf(document, settings), folios };
}

/** Lays the book out for print. What does not fit, or has no font, is reported in the book's diagnostics. */
export function writePdf(original: Book, options: PdfOptions = {}): Pdf {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const asked: Style['pdf'] = { ...original.style.pdf, ...Object.fromEntries(given) };
  const pdf = { ...asked, accessible: asked.accessible && asked.profile === 'screen' };
  const book = { ...original, style: { ...original.style, pdf } };
  for (const { name, position } of pdf.accessible ? undescribedImages(book.document) : []) {
    const hint = String.raw`Add alt={…} to \includegraphics, or alt={} for decoration. Its name stands in for now.`;
    book.diagnostics.warn('image-undescribed', `The image ${name} has no alternative text`, position, hint);
  }
  const fonts = fontsFor(book);
  if (hasWritten) fonts.engine.evictCache(BOOKS_REMEMBERED);
  hasWritten = true;
  try {
    return write(book, fonts);
  } catch (error) {
    const damaged = findDamaged(book, fonts);
    if (damaged.size === 0) throw error;
    return write(book, fonts, damaged);
  }
}
