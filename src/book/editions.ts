import { withPageCounts } from '../page-map/counts.ts';
import type { Book } from './book.ts';

/** The editions that are one file each, with their extensions. */
export const EXTENSIONS = { pdf: 'pdf', epub: 'epub', html: 'html', text: 'txt' } as const;

export type FileEdition = keyof typeof EXTENSIONS;

export interface Editions {
  files: Map<FileEdition, Uint8Array | string>;
  /** The book that the screen editions were written from, for the site to share. */
  readonly screenBook: Book;
  /** The printed page number of each label's target, by its id, if the PDF was built. */
  folios?: ReadonlyMap<string, string>;
}

export interface EditionHooks {
  progress?(step: string): void;
  /** Runs once the print pages are known, before the screen editions are written. */
  beforeScreens?(screenBook: Book): Promise<void>;
}

/** Writes the editions that are asked for. Each back end is loaded only then. */
export async function writeEditions(
  book: Book,
  wanted: ReadonlySet<string>,
  { progress, beforeScreens }: EditionHooks = {},
): Promise<Editions> {
  const files: Editions['files'] = new Map();
  let folios: Editions['folios'];
  let paged = () => book.document;
  if (wanted.has('pdf')) {
    progress?.('Laying out the PDF');
    const pdf = await (await import('../pdf/index.ts')).writePdf(book);
    const { withPageMarkers } = await import('../page-map/index.ts');
    files.set('pdf', pdf.bytes);
    folios = pdf.folios;
    paged = () => withPageMarkers(book.document, pdf.bytes, pdf.folios);
  }
  let screenBook: Book | undefined;
  // A build of the PDF alone does not pay for the page map.
  const forScreens = () => (screenBook ??= { ...book, document: withPageCounts(paged(), folios, book.diagnostics) });
  if (!folios) forScreens();
  await beforeScreens?.(forScreens());
  if (wanted.has('epub')) {
    progress?.('Writing the EPUB');
    files.set('epub', await (await import('../epub/index.ts')).writeEpub(forScreens()));
  }
  if (wanted.has('html')) files.set('html', (await import('../hast/single-file.ts')).writeHtml(forScreens()));
  if (wanted.has('text')) files.set('text', (await import('../text/index.ts')).writeText(forScreens()));
  return {
    files,
    folios,
    get screenBook() {
      return forScreens();
    },
  };
}

/** What a site offers to download, by extension. */
export const downloadsOf = ({ files }: Editions): Map<string, Uint8Array | string> =>
  new Map([...files].filter(([edition]) => edition === 'pdf' || edition === 'epub'));
