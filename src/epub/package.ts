import { authorsOf, type Book, publicationDate } from '../book/book.ts';
import { digest } from '../cache/cache.ts';
import { type Item, NCX } from './items.ts';
import type { Navigation } from './navigation.ts';
import { type XmlNode, x, xmlFile } from './xml.ts';

export const PACKAGE_PATH = 'OEBPS/content.opf';

const VISIBLE = /[^\s\p{C}]/u;

/** MARC's codes for what a person did. */
const RELATORS = new Map(
  Object.entries({
    author: 'aut',
    editor: 'edt',
    translator: 'trl',
    illustrator: 'ill',
    photographer: 'pht',
    designer: 'bkd',
  }),
);

export const containerFile = (): string =>
  xmlFile(
    x('container', { version: '1.0', xmlns: 'urn:oasis:names:tc:opendocument:xmlns:container' }, [
      x('rootfiles', {}, [x('rootfile', { 'full-path': PACKAGE_PATH, 'media-type': 'application/oebps-package+xml' })]),
    ]),
  );

export const titleOf = ({ document, stem }: Book): string =>
  [document.metadata.title, stem].find((name) => name && VISIBLE.test(name)) ?? '…';

/** The same for every build of one book, so that a reading system keeps the reader's place and notes. */
export function identifierOf(book: Book): string {
  const { isbn, identifier, language } = book.document.metadata;
  if (isbn) return `urn:isbn:${isbn}`;
  const hex = digest(titleOf(book), language, ...authorsOf(book.document.metadata));
  return (
    identifier ??
    `urn:uuid:${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`
  );
}

const meta = (property: string, value: string, refines?: string) =>
  x('meta', { property, refines: refines && `#${refines}` }, value);

/** An element with the `meta` elements that refine it, or nothing if it has no text. */
function described(
  name: string,
  text: string | undefined,
  id?: string,
  refinements: Record<string, string | undefined> = {},
): XmlNode[] {
  if (!text || !VISIBLE.test(text)) return [];
  return [
    x(name, { id }, text),
    ...Object.entries(refinements).flatMap(([property, value]) => (value ? meta(property, value, id) : [])),
  ];
}

function bibliographic(book: Book): XmlNode[] {
  const { metadata } = book.document;
  const { series } = metadata;
  const people = metadata.contributors.flatMap(({ name, role }, index) => {
    const id = `person-${index}`;
    const [person] = described(role === 'author' ? 'dc:creator' : 'dc:contributor', name, id);
    return person
      ? [
          person,
          x('meta', { property: 'role', refines: `#${id}`, scheme: 'marc:relators' }, RELATORS.get(role) ?? 'ctb'),
        ]
      : [];
  });
  return [
    ...described('dc:identifier', identifierOf(book), 'identifier'),
    ...described('dc:title', titleOf(book), 'title', { 'title-type': 'main' }),
    ...described('dc:title', metadata.subtitle, 'subtitle', { 'title-type': 'subtitle' }),
    ...described('dc:language', metadata.language),
    ...people,
    ...described('dc:publisher', metadata.publisher),
    ...described('dc:date', publicationDate(metadata)),
    ...described('dc:rights', metadata.rights),
    ...described('dc:description', metadata.description),
    ...(metadata.keywords ?? []).flatMap((keyword) => described('dc:subject', keyword)),
    ...(series
      ? [
          x('meta', { property: 'belongs-to-collection', id: 'series' }, series.name),
          meta('collection-type', 'series', 'series'),
        ]
      : []),
    ...(series?.position ? [meta('group-position', String(series.position), 'series')] : []),
    meta('dcterms:modified', book.date.toISOString().replace(/\.\d+/, '')),
  ];
}

export function packageFile(
  book: Book,
  items: readonly Item[],
  navigation: Navigation,
  accessibility: readonly [string, string][],
): string {
  const { language, direction } = book.document.metadata;
  const idOf = (index: number) => (index < 0 ? undefined : `item-${index}`);
  const cover = idOf(items.findIndex(({ properties }) => properties === 'cover-image'));
  const source = navigation.pages.length > 0 ? `${titleOf(book)} (print edition, ${book.stem}.pdf)` : undefined;
  const metadata = [
    ...bibliographic(book),
    ...described('dc:source', source, 'print', { 'source-of': 'pagination' }),
    ...accessibility.map(([property, value]) =>
      x('meta', { property, 'xml:lang': property.endsWith('Summary') ? 'en' : undefined }, value),
    ),
    // EPUB 2's way to name the cover.
    ...(cover ? [x('meta', { name: 'cover', content: cover })] : []),
  ];
  const manifest = items.map(({ href, mediaType, properties }, index) =>
    x('item', { id: idOf(index), href, 'media-type': mediaType, properties }),
  );
  const spine = items.flatMap(({ inSpine }, index) => (inSpine ? x('itemref', { idref: idOf(index) }) : []));
  return xmlFile(
    x(
      'package',
      {
        xmlns: 'http://www.idpf.org/2007/opf',
        version: '3.0',
        'unique-identifier': 'identifier',
        'xml:lang': language,
        dir: direction,
      },
      [
        x('metadata', { 'xmlns:dc': 'http://purl.org/dc/elements/1.1/' }, metadata),
        x('manifest', {}, manifest),
        x(
          'spine',
          { toc: idOf(items.findIndex(({ mediaType }) => mediaType === NCX)), 'page-progression-direction': direction },
          spine,
        ),
      ],
    ),
  );
}
