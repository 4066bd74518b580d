import type { Document, Heading, IndexEntry, IndexMark, Inline } from '../document/tree.ts';
import { findAll, plainText, quotable, text, walk } from '../document/walk.ts';
import type { Locale } from './locale.ts';

interface Branch {
  sortKey: string;
  entry: IndexEntry;
  below: Map<string, Branch>;
}

function branchFor(mark: IndexMark, root: Map<string, Branch>): Branch | undefined {
  let branch: Branch | undefined;
  for (const [depth, { sortKey, shown }] of mark.terms.entries()) {
    const level = branch?.below ?? root;
    const key = `${sortKey}\n${plainText(shown)}`;
    const entry: IndexEntry = { type: 'indexEntry', depth, locators: [], see: [], children: quotable(shown) };
    branch = level.get(key) ?? { sortKey, entry, below: new Map() };
    level.set(key, branch);
  }
  return branch;
}

function sorted(level: Map<string, Branch>, collator: Intl.Collator): Branch[] {
  return [...level.values()]
    .sort((a, b) => collator.compare(a.sortKey, b.sortKey))
    .flatMap((branch) => [branch, ...sorted(branch.below, collator)]);
}

/** Gathers the `\index` marks into each index that the document prints. */
export function fillIndexes(document: Document, locale: Locale): void {
  for (const index of findAll(document, 'index')) {
    const root = new Map<string, Branch>();
    const headings: Heading[] = [];
    walk(document, (node) => {
      if (node.type === 'heading') {
        while ((headings.at(-1)?.level ?? -Infinity) >= node.level) headings.pop();
        headings.push(node);
      }
      if (node.type !== 'indexMark' || node.index !== index.name) return;
      const entry = branchFor(node, root)?.entry;
      const last = entry?.locators.at(-1);
      if (node.see) {
        const word: Inline = { type: 'emphasis', children: [text(locale.words[node.see.also ? 'also' : 'see'] ?? '')] };
        const see = [word, text(' '), ...quotable(node.see.shown)];
        if (!entry?.see.some((known) => plainText(known) === plainText(see))) entry?.see.push(see);
      } else if (node.range === 'end' && last) {
        last.until = node.id;
      } else {
        const place = headings.findLast((heading) => heading.number)?.number ?? plainText(headings.at(-1)?.short ?? []);
        entry?.locators.push({ target: node.id ?? '', place: place || '§', emphasis: node.emphasis });
      }
    });
    let previous: string | undefined;
    index.children = sorted(root, new Intl.Collator(document.metadata.language, { numeric: true })).map(
      ({ entry, sortKey }) => {
        const letter = /^\p{L}/u.exec(sortKey.normalize('NFD'))?.[0].toUpperCase() ?? '';
        if (entry.depth === 0 && letter !== previous) entry.letter = previous = letter;
        return entry;
      },
    );
  }
}
