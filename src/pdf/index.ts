import type { Book } from '../book/book.ts';
import { compile, typst } from '../images/typst.ts';
import { literal } from './code.ts';
import { typstSource } from './source.ts';

export interface Pdf {
  bytes: Uint8Array;
  /** The printed page number of each label's target, by its id. */
  folios: ReadonlyMap<string, string>;
}

/** Lays the book out for print. */
export function writePdf(book: Book): Pdf {
  const targets = [...new Set(book.document.labels.map(({ target }) => target))];
  const source = `${typstSource(book)}\n#report-folios(${literal(targets)})`;
  const laidOut = compile(
    source,
    [...book.pictures.values()].map(({ fileName, bytes }) => [fileName, bytes]),
  );
  const [found = []]: (string | null)[][] = typst().query(laidOut, { selector: '<finl-folios>', field: 'value' });
  const folios = new Map(targets.flatMap((target, index) => (found[index] ? [[target, found[index]] as const] : [])));
  return { bytes: typst().pdf(laidOut, { creationTimestamp: Math.floor(book.date.getTime() / 1000) }), folios };
}
