import { withPageCounts } from '../page-map/counts.ts';
import type { Book } from './book.ts';

/** The editions that are one file each, with their extensions. */
export const EXTENSIONS = { pdf: 'pdf', epub: 'epub', html: 'html', text: 'txt' } as const;

export type FileEdition = keyof typeof EXTENSIONS;

export const DOWNLOADS: readonly FileEdition[] = ['pdf', 'epub'];

export interface Editions {
  files: Map<FileEdition, Uint8Array | string>;
  /** The book that the screen editions were written from, for the site to share. */
  screenBook: Book;
  /** The printed page number of each label's target, by its id, if the PDF was built. */
  folios?: ReadonlyMap<string, string>;
}

export interface EditionHooks {
  progress?(step: string): void;
  /** Runs once the print pages are known, before the screen editions are written. */
  beforeScreens?(screenBook: Book): Promise<void>;
}

/** Writes the editions that are asked for, each loaded only then. With `site` among them, `screenBook` is ready for one. */
export async function writeEditions(
  book: Book,
  wanted: ReadonlySet<string>,
  { progress, beforeScreens }: EditionHooks = {},
): Promise<Editions> {
  const files: Editions['files'] = new Map();
  const epub = wanted.has('epub') ? await import('../epub/write.ts') : undefined;
  // The cover is drawn on other threads meanwhile.
  const cover = epub?.coverPicture(book);
  let folios: Editions['folios'];
  let paged = book.document;
  if (wanted.has('pdf')) {
    progress?.('Laying out the PDF');
    const pdf = (await import('../pdf/index.ts')).writePdf(book);
    files.set('pdf', pdf.bytes);
    folios = pdf.folios;
    if (wanted.size === 1) return { files, folios, screenBook: book };
    paged = (await import('../page-map/index.ts')).withPageMarkers(book.document, pdf.bytes, pdf.folios);
  }
  const screenBook = { ...book, document: withPageCounts(paged, folios, book.diagnostics) };
  await beforeScreens?.(screenBook);
  if (epub) {
    progress?.('Writing the EPUB');
    files.set('epub', await epub.packBook(screenBook, screenBook.style.epub.math, cover));
  }
  if (wanted.has('html')) files.set('html', (await import('../hast/single-file.ts')).writeHtml(screenBook));
  if (wanted.has('text')) files.set('text', (await import('../text/index.ts')).writeText(screenBook));
  return { files, folios, screenBook };
}

/** What a site offers to download, by extension. */
export const downloadsOf = ({ files }: Editions): Map<string, Uint8Array | string> =>
  new Map([...files].filter(([edition]) => DOWNLOADS.includes(edition)));
