import type { Document, Inline, ListItem, Node } from '../document/tree.ts';
import { plainText, quotable, text, walk } from '../document/walk.ts';
import type { Builder } from '../resolve/builder.ts';
import { trimmed } from '../resolve/flow.ts';
import { CITATION_PREFIX } from '../resolve/references.ts';
import { nearest } from '../source/suggest.ts';
import { adapted, clusterFor } from './csl-wording.ts';
import { EngineError, type Formatted } from './engine.ts';
import { type Apparatus, apparatus, type Citation, type Selection, type Source, type Work } from './model.ts';
import { field } from './records.ts';
import { Catalogue } from './sources.ts';
import { type CitationStyle, type Mode, NUMERIC } from './style.ts';
import { capitalise, type Found, type History, linkTo, Wording } from './wording.ts';

const MOST_SUGGESTIONS = 50;
const MOST_BACKLINKS = 20;
/** With a citation's number after it, the label of the reference that holds its place until it is worded. */
export const PENDING = `${CITATION_PREFIX}pending `;

export const entryAnchor = (label: string): Inline => ({ type: 'anchor', kind: 'citation', label });

function modeOf({ mode, sentence }: Citation, style: CitationStyle): Mode {
  const chosen = mode === 'plain' || mode === 'auto' ? style[mode] : mode;
  return chosen === 'note' ? (sentence ? 'bare' : 'parenthetical') : chosen;
}

function selects({ tests }: Selection, work: Work, { categories }: Apparatus): boolean {
  return tests.every(({ field: name, value, wanted }) => {
    if (name === 'category') return (categories.get(value)?.has(work.key) ?? false) === wanted;
    const values =
      name === 'type'
        ? [work.type, work.type.replace(/^(phd|masters|tech)/, '')]
        : field(work, name).split(/\s*[,;]\s*/);
    return values.includes(value) === wanted;
  });
}

/** A section's catalogue, once its lists are filled. */
interface Section {
  catalogue: Catalogue;
  /** What a CSL style made of its citations. */
  clusters: Map<Citation, Formatted['clusters'][number]>;
}

function settleSection(number: number, citations: readonly Citation[], all: Apparatus, builder: Builder): Section {
  const { style } = all;
  const worksIn = (chosen: readonly Citation[]) => {
    const keys = chosen.flatMap(({ items }) => items.map(({ key }) => key));
    return new Set([...keys, ...(keys.includes('*') ? all.keys : [])].flatMap((key) => all.works.get(key) ?? []));
  };
  const catalogue = new Catalogue([...worksIn(citations)], style, builder);
  const lists = all.lists
    .filter(({ selection }) => selection.section === number)
    .map(({ list, selection }) => {
      const inSegment =
        selection.segment === undefined
          ? undefined
          : worksIn(citations.filter(({ segment }) => segment === selection.segment));
      return {
        list,
        shown: new Set(
          catalogue.works.filter((work) => inSegment?.has(work) !== false && selects(selection, work, all)),
        ),
      };
    });
  for (const [work, source] of catalogue.sources) {
    if (lists.some(({ shown }) => shown.has(work)))
      source.target = `${CITATION_PREFIX}${work.key}${number > 0 ? ` in ${number}` : ''}`;
  }

  const sources = [...catalogue.sources.values()];
  const clusters: Section['clusters'] = new Map();
  let entries: { source: Source | undefined; label: Inline[]; body: () => Inline[] }[];
  if (style.labels === 'csl' && style.csl && sources.length > 0) {
    const asked = citations.map((citation) => {
      const items = citation.items.map((item) => ({ ...item, source: sourceIn(catalogue, all, item.key) }));
      const mode = modeOf(citation, style);
      // The engine's notes have no form for running text.
      return style.auto === 'note' && mode.endsWith('textual')
        ? []
        : clusterFor(mode, items, catalogue, builder.metadata.language, style.csl ?? '');
    });
    const formatted = catalogue.format(style.csl, {
      clusters: asked,
      link: (record, words) => linkTo(sources[record], words),
    });
    for (const [at, citation] of citations.entries()) {
      const cluster = formatted.clusters[at];
      if (cluster?.content.length) clusters.set(citation, cluster);
    }
    entries = formatted.entries.map(({ record, label, body }) => ({
      source: sources[record],
      label,
      body: () => structuredClone(body),
    }));
  } else {
    const labelled = style.labels === 'numeric' || style.labels === 'alphabetic';
    entries = sources.map((source) => ({
      source,
      label: labelled ? [text(`[${plainText(source.label)}]`)] : [],
      body: () => catalogue.entry(source),
    }));
  }
  for (const { list, shown } of lists) {
    list.children = entries.flatMap(({ source, label, body }) => {
      if (!source?.work || !shown.has(source.work)) return [];
      const anchor = source.item || !source.target ? [] : [entryAnchor(source.target)];
      const item: ListItem = {
        type: 'listItem',
        children: [
          { type: 'itemLabel', children: structuredClone(label) },
          { type: 'paragraph', children: [...anchor, ...body()] },
        ],
      };
      source.item ??= item;
      return item;
    });
  }
  return { catalogue, clusters };
}

function sourceIn(catalogue: Catalogue | undefined, { works }: Apparatus, key: string): Source | undefined {
  const work = works.get(key);
  return work && catalogue?.sources.get(work);
}

/** Where the style cannot be used, the standard one takes its place. */
function settleSections(all: Apparatus, builder: Builder): Map<number, Section> {
  const bySection = new Map<number, Citation[]>();
  for (const citation of all.works.size > 0 ? all.citations : []) {
    if (!bySection.get(citation.section)?.push(citation)) bySection.set(citation.section, [citation]);
  }
  try {
    return new Map(
      [...bySection].map(([number, citations]) => [number, settleSection(number, citations, all, builder)]),
    );
  } catch (error) {
    if (!(error instanceof EngineError)) throw error;
    const { csl } = all.style;
    if (!csl) {
      builder.diagnostics.error(
        'bib-invalid',
        `The bibliography cannot be set: ${error.message}`,
        all.citations[0]?.position,
      );
      return new Map();
    }
    const message = csl.includes('<')
      ? `The citation style cannot be used: ${error.message}`
      : `There is no citation style ${csl}`;
    const hint = 'Name a standard style such as plain, alpha or apa, or a .csl file. The sources are numbered instead.';
    builder.diagnostics.fault('citation-style-unknown', message, all.stylePosition, hint);
    all.style = { ...NUMERIC, ...all.fallback };
    return settleSections(all, builder);
  }
}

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
