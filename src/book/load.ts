import type { PluggableList } from 'unified';
import { Artifacts } from '../artifacts/artifacts.ts';
import { runPlugins } from '../artifacts/document-plugins.ts';
import { PdfFigures } from '../images/pdf-figures.ts';
import { loadPictures } from '../images/pictures.ts';
import type { SyntaxRoot } from '../parse/syntax.ts';
import { Reading } from '../read.ts';
import type { FileReader, Files } from '../source/files.ts';
import { extensionOf, stemOf } from '../source/paths.ts';
import { styleOf } from '../style/load.ts';
import { type Book, publicationDate } from './book.ts';
import { locate } from './locate.ts';

export interface LoadOptions {
  /** The document may read only below it. */
  root?: string;
  /** Overrides the document's style. */
  style?: string;
  /** Runs no extension but the bundled ones. */
  safe?: boolean;
  /** Unified plugins, which may change the document tree before any edition is written. */
  plugins?: PluggableList;
}

export interface LoadedBook extends Book {
  root: string;
  files: Files;
  /** Records the versions that the document resolved to, beside it. */
  writeLock(): void;
}

/** What the editions of a book without a date carry. A clock's or a file's time would change their bytes. */
const UNDATED = '2000-01-01';
const LARGEST_EARLY_PDF = 8 * 1024 * 1024;

function fixedDate(): Date | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH;
  return seconds && /^\d{1,11}$/.test(seconds) ? new Date(Number(seconds) * 1000) : undefined;
}

/** Starts converting each PDF figure as soon as the parser has found it. */
function convertingEarly(reader: FileReader, pdfs: PdfFigures): FileReader {
  const seen = new Set<string>();
  return {
    ...reader,
    stat(path) {
      const size = reader.stat(path);
      if (typeof size === 'number' && size < LARGEST_EARLY_PDF && extensionOf(path) === 'pdf' && !seen.has(path)) {
        seen.add(path);
        pdfs.svg(reader.read(path));
      }
      return size;
    },
  };
}

/** Reads a document from disk, with its style and its pictures. What is wrong with it is in `diagnostics`. */
export async function loadBook(source: string, options: LoadOptions = {}): Promise<LoadedBook> {
  const { root, path, reader } = locate(source, options.root);
  const pdfs = new PdfFigures();
  try {
    const reading = new Reading(path, { reader: convertingEarly(reader, pdfs), now: fixedDate(), safe: options.safe });
    const { files, diagnostics } = reading;
    const artifacts = new Artifacts(path, files, diagnostics, { root, safe: options.safe });
    let syntax: SyntaxRoot;
    try {
      syntax = reading.parse();
    } finally {
      artifacts.runners.stop();
    }
    const document = await runPlugins(reading.resolve(syntax), options.plugins, diagnostics);
    if (document.children.length === 0 && !diagnostics.failed)
      diagnostics.warn('document-empty', 'The document has no text');
    const style = styleOf(document, artifacts, options.style);
    const pictures = await loadPictures(document, files, diagnostics, pdfs);
    const date = fixedDate() ?? new Date(publicationDate(document.metadata) ?? UNDATED);
    return {
      stem: stemOf(path),
      document,
      style,
      pictures,
      date,
      diagnostics,
      root,
      files,
      writeLock: () => artifacts.writeLock(),
    };
  } finally {
    pdfs.close();
  }
}
