import type { Document, Heading, Inline, List, ListItem, Node, Reference } from '../../../document/tree.ts';
import { plainText, quotable, walk } from '../../../document/walk.ts';
import type { Library } from '../../../library/declaration.ts';
import { unnumberedHeading } from '../../../library/sections.ts';
import { Slot } from '../../../parse/scope.ts';
import type { Builder } from '../../../resolve/builder.ts';
import { type Content, toBlocks } from '../../../resolve/flow.ts';
import { CITATION_PREFIX } from '../../../resolve/labels.ts';

/** What glossaries, lists of acronyms and lists of symbols share: terms that are gathered, sorted and linked to. */

interface Term {
  /** The list that it belongs in. */
  list: string;
  key: string;
  sortKey?: string;
  name: Inline[];
  description: Content[];
}

const TERM_PREFIX = `${CITATION_PREFIX}term `;
const gathered = new Slot(() => ({
  /** By list. */
  terms: new Map<string, Term[]>(),
  lists: [] as { name: string; list: List; heading?: Heading; sorted: boolean }[],
}));

export function addTerm(builder: Builder, term: Term): undefined {
  const { terms } = builder.state.get(gathered);
  if (!terms.get(term.list)?.push(term)) terms.set(term.list, [term]);
}

/** A link to a term's entry. It stays plain text if no list shows the term. */
export const termLink = (key: string, children: Inline[]): Reference => ({
  type: 'reference',
  form: 'text',
  label: TERM_PREFIX + key,
  children,
});

/** The place of a list, under its title if it has one. Without terms, neither is shown. */
export function termList(builder: Builder, name: string, title: Inline[], listed: boolean, sorted = true): Content[] {
  const list: List = { type: 'list', kind: 'description', children: [] };
  const heading = plainText(title) ? unnumberedHeading(builder, title, listed) : undefined;
  builder.state.get(gathered).lists.push({ name, list, heading, sorted });
  return heading ? [heading, list] : [list];
}

/** Visits the copies that headings and captions keep for the contents too. */
export function walkAll(root: Node, visit: (node: Node) => void): void {
  walk(root, (node) => {
    visit(node);
    if (node.type === 'heading' || node.type === 'caption') for (const part of node.short ?? []) walk(part, visit);
    if (node.type === 'indexMark') for (const part of node.terms.flatMap(({ shown }) => shown)) walk(part, visit);
    if (node.type === 'anchor') for (const part of node.number ?? []) walk(part, visit);
  });
}

function fillLists(document: Document, builder: Builder): void {
  const { terms, lists } = builder.state.get(gathered);
  const { compare } = new Intl.Collator(document.metadata.language, { numeric: true });
  const anchored = new Set<string>();
  const unwanted = new Set<Node | undefined>();
  for (const { name, list, heading, sorted } of lists) {
    const own = (terms.get(name) ?? []).map((term) => ({ ...term, sortKey: term.sortKey || plainText(term.name) }));
    if (sorted) own.sort((a, b) => compare(a.sortKey, b.sortKey));
    list.children = own.map(({ key, name: shown, description }): ListItem => {
      const label = TERM_PREFIX + key;
      const anchor: Inline[] = anchored.has(label) ? [] : [{ type: 'anchor', kind: 'citation', label }];
      anchored.add(label);
      return {
        type: 'listItem',
        children: [
          { type: 'itemLabel', children: quotable(shown) },
          ...toBlocks([...anchor, ...structuredClone(description)]),
        ],
      };
    });
    if (own.length === 0) unwanted.add(list).add(heading);
  }
  const isLoose = (node: Node): node is Reference =>
    node.type === 'reference' && !!node.label?.startsWith(TERM_PREFIX) && !anchored.has(node.label);
  const kept = (node: Node): Node[] => (isLoose(node) ? node.children.flatMap(kept) : unwanted.has(node) ? [] : [node]);
  walkAll(document, (node) => {
    if (isLoose(node)) node.label = undefined;
    if ('children' in node && node.children.some((child) => isLoose(child) || unwanted.has(child))) {
      Object.assign(node, { children: [...node.children].flatMap(kept) });
    }
  });
}

export const termLists: Library = { name: 'term lists', finish: fillLists };
