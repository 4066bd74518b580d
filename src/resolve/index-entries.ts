import type { Document, Heading, Index, IndexEntry, IndexLocator, IndexMark, Inline } from '../document/tree.ts';
import { findAll, plainText, quotable, text } from '../document/walk.ts';
import type { Copies } from './copies.ts';
import { letterFinder } from './index-letters.ts';
import { under } from './labels.ts';
import type { Locale } from './locale.ts';
import { declined, nameOf, sectionSpot } from './places.ts';

/** With the document's own word for "see" or "see also". */
export type WordedMark = IndexMark & { word?: string };

interface Branch {
  sortKey: string;
  entry: IndexEntry;
  below: Level;
  /** The range that has begun and not ended. */
  open?: IndexLocator;
  seen?: Set<string>;
}

type Level = Map<string, Branch>;

function branchFor(mark: IndexMark, root: Level): Branch | undefined {
  let branch: Branch | undefined;
  mark.terms.forEach(({ sortKey, shown }, depth) => {
    const level = branch?.below ?? root;
    const key = `${sortKey}\n${plainText(shown)}\n${shown[0]?.type}`;
    branch = level.get(key) ?? {
      sortKey,
      entry: { type: 'indexEntry', depth, locators: [], see: [], children: quotable(shown) },
      below: new Map(),
    };
    level.set(key, branch);
  });
  return branch;
}

function record(mark: WordedMark, branch: Branch, place: string, { words }: Locale): void {
  const { entry, open } = branch;
  if (mark.see) {
    const word: Inline = {
      type: 'emphasis',
      children: [text(mark.word ?? words[mark.see.also ? 'also' : 'see'] ?? '')],
    };
    const see = [word, text(' '), ...quotable(mark.see.shown)];
    branch.seen ??= new Set();
    if (!branch.seen.has(plainText(see))) entry.see.push(see);
    branch.seen.add(plainText(see));
  } else if (open && mark.range === 'end') {
    open.until = mark.id;
    if (open.place !== place) open.place += `–${place}`;
    branch.open = undefined;
  } else {
    const locator: IndexLocator = { target: mark.id ?? '', place, emphasis: mark.emphasis };
    entry.locators.push(locator);
    if (mark.range === 'start') branch.open ??= locator;
  }
  // A range covers the plain marks inside it.
  if (open && !branch.open) {
    const inside = entry.locators.splice(entry.locators.lastIndexOf(open) + 1);
    for (const locator of inside)
      if (locator.emphasis && locator.emphasis !== open.emphasis) entry.locators.push(locator);
  }
}

/** What a screen shows for a page. A number with no full stop gets its name, or it would be taken for a page. */
function placeName(headings: readonly Heading[], locale: Locale): string {
  const { node, number, title = [] } = sectionSpot(headings);
  if (!node || !number) return plainText(title) || '§';
  return number.includes('.') ? number : declined(nameOf(node, locale).one, 0).name.replace('#', () => number);
}

function entriesOf(root: Level, language: string): IndexEntry[] {
  const { compare } = new Intl.Collator(language, { numeric: true });
  const letterOf = letterFinder(language);
  const inOrder = (level: Level) => [...level.values()].sort((a, b) => compare(a.sortKey, b.sortKey));
  const lines = ({ entry, below }: Branch): IndexEntry[] =>
    below.size === 0 ? [entry] : [entry, ...inOrder(below).flatMap(lines)];
  const groups = new Map<string, Branch[]>();
  for (const branch of inOrder(root)) {
    const letter = letterOf(branch.sortKey);
    if (!groups.get(letter)?.push(branch)) {
      groups.set(letter, [branch]);
      branch.entry.letter = letter;
    }
  }
  return [...groups].sort(([a], [b]) => compare(a, b)).flatMap(([, branches]) => branches.flatMap(lines));
}

const copyOf = (entry: IndexEntry): IndexEntry => ({
  ...entry,
  locators: entry.locators.map((locator) => ({ ...locator })),
  see: entry.see.map(quotable),
  children: quotable(entry.children),
});

/** Gathers the `\index` marks into each index that the document prints. */
export function fillIndexes(document: Document, locale: Locale, copies: Copies): void {
  const indexes: Index[] = [];
  const marks: [IndexMark, readonly Heading[]][] = [];
  let headings: readonly Heading[] = [];
  for (const node of findAll(document, 'heading', 'index', 'indexMark')) {
    if (node.type === 'heading') headings = under(headings, node);
    else if (node.type === 'index') indexes.push(node);
    else marks.push([node, headings]);
  }
  const roots = new Map(indexes.map(({ name }): [string | undefined, Level] => [name, new Map()]));
  const places = new Map<readonly Heading[], string>();
  for (const [mark, above] of marks) {
    const root = roots.get(mark.index);
    const branch = root && branchFor(mark, root);
    if (!branch) continue;
    const place = places.get(above) ?? placeName(above, locale);
    places.set(above, place);
    record(mark, branch, place, locale);
  }
  const printed = new Map<string | undefined, IndexEntry[]>();
  for (const index of indexes) {
    const first = printed.get(index.name);
    if (first) {
      // One that is printed twice needs nodes of its own.
      copies.count(first, index.position);
      index.children = first.map(copyOf);
    } else {
      index.children = entriesOf(roots.get(index.name) ?? new Map(), document.metadata.language);
      printed.set(index.name, index.children);
    }
  }
}
