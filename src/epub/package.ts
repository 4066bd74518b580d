import { createHash } from 'node:crypto';
import type { Book } from '../book/book.ts';
import { x, xmlFile } from './xml.ts';

export interface Item {
  href: string;
  mediaType: string;
  content: string | Uint8Array;
  properties?: string;
  inSpine?: boolean;
}

export const PACKAGE_PATH = 'OEBPS/content.opf';

export const containerFile = (): string =>
  xmlFile(
    x(
      'container',
      { version: '1.0', xmlns: 'urn:oasis:names:tc:opendocument:xmlns:container' },
      x('rootfiles', {}, x('rootfile', { 'full-path': PACKAGE_PATH, 'media-type': 'application/oebps-package+xml' })),
    ),
  );

/** The same for every build of one book, so that a reading system keeps the reader's place and notes. */
function identifierOf({ document: { metadata }, stem }: Book): string {
  const hex = createHash('sha256')
    .update(JSON.stringify([metadata.title ?? stem, metadata.contributors, metadata.language]))
    .digest('hex');
  return `urn:uuid:${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

export function packageFile(book: Book, items: readonly Item[]): string {
  const { title = book.stem, language, contributors, direction } = book.document.metadata;
  const metadata = x(
    'metadata',
    { 'xmlns:dc': 'http://purl.org/dc/elements/1.1/' },
    x('dc:identifier', { id: 'identifier' }, identifierOf(book)),
    x('dc:title', {}, title),
    x('dc:language', {}, language),
    ...contributors.map(({ name }) => x('dc:creator', {}, name)),
    x('meta', { property: 'dcterms:modified' }, book.date.toISOString().replace(/\.\d+/, '')),
  );
  const manifest = items.map(({ href, mediaType, properties }, index) =>
    x('item', { id: `item-${index}`, href, 'media-type': mediaType, properties }),
  );
  const spine = items.flatMap(({ inSpine }, index) => (inSpine ? x('itemref', { idref: `item-${index}` }) : []));
  return xmlFile(
    x(
      'package',
      {
        xmlns: 'http://www.idpf.org/2007/opf',
        version: '3.0',
        'unique-identifier': 'identifier',
        'xml:lang': language,
      },
      metadata,
      x('manifest', {}, ...manifest),
      x('spine', { 'page-progression-direction': direction }, ...spine),
    ),
  );
}
