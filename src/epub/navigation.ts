import type { Element, ElementContent } from 'hast';
import type { Document, Heading, Inline } from '../document/tree.ts';
import { plainText, walk } from '../document/walk.ts';
import { headingText } from '../hast/pages.ts';
import { element, words } from '../hast/state.ts';
import { type Chapter, eachElement } from './chapters.ts';
import { type Item, NCX, XHTML } from './items.ts';
import { type XmlNode, x, xhtmlFile, xmlFile } from './xml.ts';

export interface Link {
  label: string;
  /** The label with its emphasis and code, where the format allows that. */
  markup?: ElementContent[];
  href: string;
  /** For a landmark. */
  type?: string;
  below?: Link[];
}

export interface Navigation {
  contents: Link[];
  landmarks: Link[];
  /** Where the print edition's pages begin. */
  pages: Link[];
}

const NAVIGATION_FILE = 'nav.xhtml';

/** Reading systems show a contents entry in their own interface, which has no room for formulas or styles. */
function simpleMarkup(node: Inline): ElementContent {
  if (node.type === 'code' || node.type === 'emphasis')
    return element(node.type === 'code' ? 'code' : 'em', {}, node.children.map(simpleMarkup));
  return words(node.type === 'text' ? node.value : plainText([node]));
}

/** Every chapter, listed or not, since a reader has no other way to reach it, and the sections that the contents list. */
function outline(document: Document, href: (id: string) => string): Link[] {
  const depth = Math.max(1, document.metadata.contentsDepth);
  const top: Link[] = [];
  const open: { level: number; link: Link }[] = [];
  const headings: Heading[] = [];
  // A note stands at the end of its file, out of the order of reading.
  walk(document, (node) => {
    if (node.type === 'heading') headings.push(node);
    return node.type !== 'note';
  });
  for (const heading of headings) {
    const label = headingText(heading);
    if (
      !label ||
      !heading.id ||
      heading.level > (heading.listed ? depth : document.metadata.type === 'article' ? 1 : 0)
    )
      continue;
    // Back matter stands outside the last part.
    const level = heading.matter === 'back' && heading.level === 0 ? -1 : heading.level;
    while (open.length > 0 && (open.at(-1)?.level ?? 0) >= level) open.pop();
    const markup = [words(heading.number ? `${heading.number} ` : ''), ...heading.short.map(simpleMarkup)];
    const link: Link = { label, markup, href: href(heading.id), below: [] };
    (open.at(-1)?.link.below ?? top).push(link);
    open.push({ level, link });
  }
  return top;
}

function landmarksOf(document: Document, href: (id: string) => string): Link[] {
  const found = new Map<string, Link>();
  let heading: Heading | undefined;
  const note = (type: string, label: string | undefined) => {
    if (heading?.id && label && !found.has(type)) found.set(type, { type, label, href: href(heading.id) });
  };
  walk(document, (node) => {
    if (node.type === 'heading') heading = node;
    if (node.type === 'heading' && node.matter === 'main' && node.listed)
      note('bodymatter', document.words.startOfText ?? headingText(node));
    else if (node.type === 'contents' && node.of === 'headings') note('toc', document.words.contents);
    else if (node.type === 'list' && node.kind === 'bibliography') note('bibliography', document.words.bibliography);
    return node.type !== 'paragraph';
  });
  return [...found.values()];
}

/** From the markers that the files really hold: one in text that only print shows is not among them. */
export function printPages(chapters: readonly Chapter[]): Link[] {
  const pages: Link[] = [];
  for (const { part, body } of chapters) {
    eachElement(body, ({ properties: { role, id, ariaLabel } }) => {
      if (role === 'doc-pagebreak' && id) pages.push({ label: String(ariaLabel), href: `${part.href}#${id}` });
    });
  }
  return pages;
}

/** `start` stands in for whatever the book has nothing else to offer for. */
export function navigationOf(
  document: Document,
  href: (id: string) => string,
  pages: Link[],
  start: Link,
  cover?: Link,
): Navigation {
  const contents = outline(document, href);
  const landmarks = landmarksOf(document, href);
  if (!landmarks.some(({ type }) => type === 'bodymatter')) landmarks.push({ ...start, type: 'bodymatter' });
  return {
    contents: contents.length > 0 ? contents : [start],
    landmarks: [...(cover ? [cover] : []), ...landmarks],
    pages,
  };
}

function list(links: readonly Link[]): Element {
  const items = links.map(({ label, markup, href, type, below }) =>
    element('li', {}, [
      element('a', { href, 'epub:type': type }, markup ?? [words(label)]),
      ...(below?.length ? [list(below)] : []),
    ]),
  );
  return element('ol', {}, items);
}

export function navigationDocument(
  { contents, landmarks, pages }: Navigation,
  { words: said, metadata }: Document,
): Item {
  const title = said.contents ?? '';
  const hiddenNav = (type: string, label: string | undefined, links: Link[], role?: string) =>
    links.length > 0
      ? [element('nav', { 'epub:type': type, role, ariaLabel: label, hidden: true }, [list(links)])]
      : [];
  const body = [
    element('nav', { 'epub:type': 'toc', role: 'doc-toc', ariaLabel: title, className: ['contents'] }, [
      element('h1', {}, [words(title)]),
      list(contents),
    ]),
    ...hiddenNav('landmarks', said.landmarks, landmarks),
    ...hiddenNav('page-list', said.pageList, pages, 'doc-pagelist'),
  ];
  return { href: NAVIGATION_FILE, mediaType: XHTML, properties: 'nav', content: xhtmlFile(title, body, metadata) };
}

/** The contents again, for reading systems from before EPUB 3. */
export function ncxDocument({ contents }: Navigation, identifier: string, title: string, language: string): Item {
  let count = 0;
  const point = ({ label, href, below = [] }: Link): XmlNode =>
    x('navPoint', { id: `point-${++count}` }, [
      x('navLabel', {}, [x('text', {}, label)]),
      x('content', { src: href }),
      ...below.map(point),
    ]);
  const root = x('ncx', { xmlns: 'http://www.daisy.org/z3986/2005/ncx/', version: '2005-1', 'xml:lang': language }, [
    x('head', {}, [x('meta', { name: 'dtb:uid', content: identifier })]),
    x('docTitle', {}, [x('text', {}, title)]),
    x('navMap', {}, contents.map(point)),
  ]);
  return { href: 'toc.ncx', mediaType: NCX, content: xmlFile(root) };
}
