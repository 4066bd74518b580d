import type { Inline, ListItem } from '../document/tree.ts';
import { plainText, text } from '../document/walk.ts';
import type { Builder } from '../resolve/builder.ts';
import { CITATION_PREFIX } from '../resolve/labels.ts';
import { clusterFor } from './csl-wording.ts';
import { EngineError, type Formatted } from './engine.ts';
import type { Apparatus, Citation, Source, Test, Work } from './model.ts';
import { field } from './records.ts';
import { Catalogue } from './sources.ts';
import { type CitationStyle, type Mode, NUMERIC } from './style.ts';
import { linkTo } from './wording.ts';

/** Fills the lists of works, a section of the book at a time. */

export const entryAnchor = (label: string): Inline => ({ type: 'anchor', kind: 'citation', label });

export function modeOf({ mode, sentence }: Citation, style: CitationStyle): Mode {
  const chosen = mode === 'plain' || mode === 'auto' ? style[mode] : mode;
  return chosen === 'note' ? (sentence ? 'bare' : 'parenthetical') : chosen;
}

function passes(tests: readonly Test[], work: Work, { categories }: Apparatus): boolean {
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
          catalogue.works.filter(
            (work) =>
              inSegment?.has(work) !== false && selection.alternatives.some((tests) => passes(tests, work, all)),
          ),
        ),
      };
    });
  for (const [work, source] of catalogue.sources) {
    if (lists.some(({ shown }) => shown.has(work)))
      source.target = `${CITATION_PREFIX}${work.key}${number > 0 ? ` in ${number}` : ''}`;
  }

  const sources = [...catalogue.sources.values()];
  const clusters: Section['clusters'] = new Map();
  let entries: { source: Source | undefined; label: Inline[]; body: (source: Source) => Inline[] }[];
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
      body: (source) => (body.length > 0 ? structuredClone(body) : catalogue.entry(source)),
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
          { type: 'paragraph', children: [...anchor, ...body(source)] },
        ],
      };
      source.item ??= item;
      return item;
    });
  }
  return { catalogue, clusters };
}

export function sourceIn(catalogue: Catalogue | undefined, { works }: Apparatus, key: string): Source | undefined {
  const work = works.get(key);
  return work && catalogue?.sources.get(work);
}

/** Where the style cannot be used, the standard one takes its place. */
export function settleSections(all: Apparatus, builder: Builder): Map<number, Section> {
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
    const message = !error.message.startsWith('unknown style')
      ? `The citation style cannot be used: ${error.message}`
      : `There is no citation style ${csl}`;
    const hint = 'Name a standard style such as plain, alpha or apa, or a .csl file. The sources are numbered instead.';
    builder.diagnostics.fault('citation-style-unknown', message, all.stylePosition, hint);
    all.style = { ...NUMERIC, ...all.fallback };
    return settleSections(all, builder);
  }
}
