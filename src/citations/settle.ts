import type { Document, Inline, Node } from '../document/tree.ts';
import { plainText, quotable, text, walk } from '../document/walk.ts';
import type { Builder } from '../resolve/builder.ts';
import { trimmed } from '../resolve/flow.ts';
import { CITATION_PREFIX } from '../resolve/labels.ts';
import { nearest } from '../source/suggest.ts';
import { entryAnchor, modeOf, settleSections, sourceIn } from './bibliography.ts';
import { adapted } from './csl-wording.ts';
import { apparatus, type Citation, type Source } from './model.ts';
import type { CitationStyle } from './style.ts';
import { capitalise, type Found, type History, Wording } from './wording.ts';

const MOST_SUGGESTIONS = 50;
const MOST_BACKLINKS = 20;
/** With a citation's number after it, the label of the reference that holds its place until it is worded. */
export const PENDING = `${CITATION_PREFIX}pending `;

/** On screen an entry ends with links to where it is cited. Its label leads to the first of them. */
function linkBack({ item, citedAt }: Source): void {
  const [first] = citedAt;
  if (!item || !first) return;
  const [label] = item.children;
  const back = (to: string, words: string): Inline => ({
    type: 'reference',
    form: 'back',
    label: to,
    children: [text(words)],
  });
  const labelled = plainText(label.children) !== '';
  if (labelled) label.children = [{ type: 'reference', form: 'text', label: first, children: label.children }];
  const last = item.children.at(-1);
  if (last?.type !== 'paragraph' || (labelled && citedAt.length === 1)) return;
  const links = citedAt
    .slice(0, MOST_BACKLINKS)
    .flatMap((to, at) => [text(' '), back(to, at === 0 ? '↩\ufe0e' : String(at + 1))]);
  last.children.push({ type: 'only', medium: 'screen', children: links });
}

/** Words every citation, fills every bibliography, and links them both ways. */
export function settleCitations(document: Document, builder: Builder): void {
  const all = builder.state.get(apparatus);
  if (all.citations.length === 0 && all.lists.length === 0) return;
  const { language } = document.metadata;
  const sections = settleSections(all, builder);
  const cited = new Set<Source>();
  const history: History = { seen: new Set() };
  let suggestions = 0;

  const find = (citation: Citation, index: number): Found[] =>
    citation.items.map((item) => {
      const written = all.written.get(item.key);
      const own = (written?.find(({ after }) => after > index) ?? written?.at(-1))?.source;
      const source = own ?? sourceIn(sections.get(citation.section)?.catalogue, all, item.key);
      if (!source && item.key !== '*') {
        const meant =
          suggestions++ < MOST_SUGGESTIONS ? nearest(item.key, [...all.keys, ...all.written.keys()]) : undefined;
        builder.diagnostics.fault(
          'citation-undefined',
          `There is no source ${item.key}`,
          citation.position,
          meant && `Did you mean ${meant}?`,
        );
      }
      return { ...item, source };
    });
  const found = all.citations.map(find);

  /** A copy, as in the contents, is no place to come back to. One inside another citation is kept short. */
  const worded = (index: number, copy: boolean, nested: boolean): Inline[] => {
    const [citation, items] = [all.citations[index], found[index]];
    if (!citation || !items) return [];
    const mode = modeOf(citation, all.style);
    const cluster = sections.get(citation.section)?.clusters.get(citation);
    const brief = all.style.labels === 'csl' || (nested && all.style.labels === 'verbose');
    const style: CitationStyle = brief ? { ...all.style, labels: 'author-title', open: '(', close: ')' } : all.style;
    const words = cluster
      ? adapted(cluster, mode, items[0]?.before ?? [])
      : structuredClone(
          new Wording(citation, style, language, copy ? { seen: new Set(history.seen) } : history).word(
            nested && mode === 'full' ? 'title' : mode,
            items,
          ),
        );
    if (citation.capital || (citation.sentence && items[0]?.before.length === 0)) capitalise(words, language);
    if (citation.sentence && !/[.?!]$/.test(plainText(words))) words.push(text('.'));
    const output = nested ? words.filter((node) => pendingIndex(node) === undefined) : replaceIn(words, copy, true);
    if (copy) return quotable(output);
    const listed = items.flatMap(({ source }) => (source?.item ? source : []));
    const label = `${CITATION_PREFIX}at ${++places}`;
    for (const source of new Set(listed)) {
      cited.add(source);
      source.citedAt.push(label);
    }
    return listed.length > 0 ? [...trimmed(output), entryAnchor(label)] : trimmed(output);
  };
  let places = 0;

  const pendingIndex = (node: Node) =>
    node.type === 'reference' && node.label?.startsWith(PENDING) ? Number(node.label.slice(PENDING.length)) : undefined;
  function replaceIn<Child extends Node>(nodes: Child[], copy: boolean, nested: boolean): (Child | Inline)[] {
    return nodes.flatMap<Child | Inline>((node) => {
      const index = pendingIndex(node);
      if (index !== undefined) return worded(index, copy || (node.type === 'reference' && !!node.unlinked), nested);
      if ('children' in node) Object.assign(node, { children: replaceIn<Node>(node.children, copy, nested) });
      if ((node.type === 'heading' || node.type === 'caption') && node.short)
        node.short = replaceIn(node.short, true, nested);
      if (node.type === 'anchor' && node.number) node.number = replaceIn(node.number, true, nested);
      if (node.type === 'indexMark') for (const term of node.terms) term.shown = replaceIn(term.shown, true, nested);
      return node;
    });
  }
  replaceIn([document], false, false);
  for (const source of cited) linkBack(source);

  const unwanted = new Set<Node | undefined>(
    all.lists.flatMap(({ list, heading }) => (list.children.length === 0 ? [list, heading] : [])),
  );
  if (unwanted.size === 0) return;
  walk(document, (node) => {
    if ('children' in node)
      Object.assign(node, { children: [...node.children].filter((child) => !unwanted.has(child)) });
  });
}
