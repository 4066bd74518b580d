import type { ContentsEntry, Document, Heading } from '../document/tree.ts';
import { findAll, quotable } from '../document/walk.ts';
import type { Copies } from './copies.ts';
import type { Locale } from './locale.ts';
import { declined, knownName } from './places.ts';

/** Where a language has the word after the number, as in 第1章, the two become the heading's number. */
function wordAround(heading: Heading, locale: Locale): void {
  const { kind, name, number } = heading;
  const pattern = declined(knownName(locale, kind)?.one ?? '#', 0).name;
  if (!number || name !== locale.words[kind] || pattern.endsWith('#')) return;
  heading.number = pattern.replace('#', () => number);
  heading.name = undefined;
}

/** Fills the table of contents, and the lists of figures and tables. */
export function fillContents(document: Document, locale: Locale, copies: Copies): void {
  const found = findAll(document, 'contents', 'heading', 'caption');
  const lists = found.filter((node) => node.type === 'contents');
  const headings = found.filter((node) => node.type === 'heading');
  const captions = found.filter((node) => node.type === 'caption');
  for (const heading of headings) if (heading.name) wordAround(heading, locale);
  for (const contents of lists) {
    const listed =
      contents.of === 'headings'
        ? headings.filter((heading) => heading.listed && heading.level <= document.metadata.contentsDepth)
        : captions.filter((caption) => caption.kind === contents.of && caption.short);
    contents.children = listed.map(
      (node): ContentsEntry => ({
        type: 'contentsEntry',
        level: node.type === 'heading' ? node.level : 1,
        number: node.number,
        target: node.id ?? '',
        children: quotable(node.short ?? []),
      }),
    );
    copies.count(contents.children, contents.position);
  }
}
