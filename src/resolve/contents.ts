import type { ContentsEntry, Document } from '../document/tree.ts';
import { findAll, quotable } from '../document/walk.ts';

/** Fills the table of contents, and the lists of figures and tables. */
export function fillContents(document: Document): void {
  for (const contents of findAll(document, 'contents')) {
    const listed =
      contents.of === 'headings'
        ? findAll(document, 'heading').filter(
            (heading) => heading.listed && heading.level <= document.metadata.contentsDepth,
          )
        : findAll(document, 'caption').filter((caption) => caption.kind === contents.of && caption.short);
    contents.children = listed.map(
      (node): ContentsEntry => ({
        type: 'contentsEntry',
        level: node.type === 'heading' ? node.level : 1,
        number: node.number,
        target: node.id ?? '',
        children: quotable(node.short ?? []),
      }),
    );
  }
}
