import type { Book } from './book.ts';

/** The editions that are one file each, with their extensions. */
export const EXTENSIONS = { pdf: 'pdf', epub: 'epub', html: 'html' } as const;

export type FileEdition = keyof typeof EXTENSIONS;

export interface Editions {
  files: Map<FileEdition, Uint8Array | string>;
  /** The book that the screen editions were written from, for the site to share. */
  screenBook: Book;
  /** The printed page number of each label's target, by its id, if the PDF was built. */
  folios?: ReadonlyMap<string, string>;
}

/** Writes the editions that are asked for. Each back end is loaded only then. */
export async function writeEditions(
  book: Book,
  wanted: ReadonlySet<string>,
  progress?: (step: string) => void,
): Promise<Editions> {
  const editions: Editions = { files: new Map(), screenBook: book };
  const { files } = editions;
  if (wanted.has('pdf')) {
    progress?.('Laying out the PDF');
    const pdf = (await import('../pdf/index.ts')).writePdf(book);
    files.set('pdf', pdf.bytes);
    editions.folios = pdf.folios;
  }
  if (wanted.has('epub')) {
    progress?.('Writing the EPUB');
    files.set('epub', await (await import('../epub/index.ts')).writeEpub(editions.screenBook));
  }
  if (wanted.has('html')) files.set('html', (await import('../hast/single-file.ts')).writeHtml(editions.screenBook));
  return editions;
}

/** What a site offers to download, by extension. */
export const downloadsOf = ({ files }: Editions): Map<string, Uint8Array | string> =>
  new Map([...files].filter(([edition]) => edition === 'pdf' || edition === 'epub'));
