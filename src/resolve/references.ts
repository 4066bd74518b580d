import type { Document, Inline, Node, Reference } from '../document/tree.ts';
import { quotable, text, walk } from '../document/walk.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Place } from '../source/file.ts';
import { nearest } from '../source/suggest.ts';
import type { Site } from './labels.ts';
import type { Locale } from './locale.ts';

const MOST_SUGGESTIONS = 50;
/** The labels of bibliography entries start with this, so that they cannot clash with the author's. */
export const CITATION_PREFIX = 'cite ';

/** Looks labels up, and reports those that are missing. */
export class Labels {
  readonly #sites: ReadonlyMap<string, Site>;
  readonly #diagnostics: Diagnostics;
  #suggestions = 0;

  constructor(sites: ReadonlyMap<string, Site>, diagnostics: Diagnostics) {
    this.#sites = sites;
    this.#diagnostics = diagnostics;
  }

  find(key: string, place: Place | undefined): Site | undefined {
    const site = this.#sites.get(key);
    if (site) return site;
    const meant = this.#suggestions++ < MOST_SUGGESTIONS ? nearest(key, this.#sites.keys()) : undefined;
    const shown = (label: string) => label.replace(CITATION_PREFIX, '');
    const [rule, what] = key.startsWith(CITATION_PREFIX)
      ? ['citation-undefined', 'source']
      : ['label-undefined', 'label'];
    this.#diagnostics.fault(rule, `There is no ${what} ${shown(key)}`, place, meant && `Did you mean ${shown(meant)}?`);
    return undefined;
  }
}

/** "Section", "Figure", "Lemma". */
export function nameOf(owner: Node | undefined, { words }: Locale): string {
  switch (owner?.type) {
    case 'heading':
      return (
        words[
          owner.matter === 'appendix' && owner.level <= 0 && owner.kind !== 'part'
            ? 'appendix'
            : owner.level <= 0
              ? owner.kind
              : 'section'
        ] ?? ''
      );
    case 'caption':
      return words[owner.kind] ?? owner.label.replace(/\s*\S+$/, '');
    case 'theorem':
      return owner.name;
    case 'equationRow':
      return words.equation ?? '';
    case 'note':
      return words.footnote ?? '';
    case 'listItem':
      return words.item ?? '';
    default:
      return '';
  }
}

function wording(reference: Reference, site: Site, locale: Locale): Inline[] {
  const number = quotable(site.number);
  if (reference.form === 'equation') return [text('('), ...number, text(')')];
  if (reference.form === 'named') return [text(`${nameOf(site.owner, locale)}\u00a0`.trimStart()), ...number];
  if (reference.form !== 'title' && number.length > 0) return number;
  if (site.owner?.type === 'caption') return quotable(site.owner.short ?? site.owner.children);
  return quotable(site.headings.at(-1)?.short ?? number);
}

export function resolveReferences(document: Document, labels: Labels, locale: Locale): void {
  const visit = (node: Node, ancestors: readonly Node[]): void => {
    if (node.type === 'heading' || node.type === 'caption') for (const part of node.short ?? []) walk(part, visit);
    if (node.type !== 'reference') return;
    const inNote = ancestors.findLastIndex(({ type }) => type === 'note');
    if (
      ancestors
        .slice(inNote + 1)
        .some((above) => above.type === 'link' || (above.type === 'reference' && !above.unlinked))
    ) {
      node.unlinked = true;
    }
    if (node.label === undefined || node.target !== undefined) return;
    const site = labels.find(node.label, node.position);
    node.target = site?.target;
    if (node.children.length === 0) node.children = site ? wording(node, site, locale) : [text('??')];
  };
  walk(document, visit);
}
