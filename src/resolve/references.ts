import type { Document, Inline, Node, Reference } from '../document/tree.ts';
import { plainText, quotable, text, walk } from '../document/walk.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Place } from '../source/file.ts';
import { nearest } from '../source/suggest.ts';
import type { Builder } from './builder.ts';
import { type CleverReference, cleverWording } from './clever-references.ts';
import type { Copies } from './copies.ts';
import { CITATION_PREFIX, prefixOf, type Site, TARGET_PREFIX } from './labels.ts';
import { type Locale, localeIn } from './locale.ts';
import { capitalised, declined, filled, kindOf, knownName, nameOf } from './places.ts';

const MOST_SUGGESTIONS = 50;
/** A number may hold references, as `\tag{\ref{a}$'$}` does. So many inside one another have come round in a circle. */
const DEEPEST_REFERENCE = 12;
/** hyperref leaves these names without a capital in English. */
const SMALL_IN_ENGLISH = /^(chapter|section|item|footnote)$/;

/** Looks labels up, and reports those that are missing. */
export class Labels {
  readonly #sites: ReadonlyMap<string, Site>;
  readonly #diagnostics: Diagnostics;
  readonly #suggestions = new Map<string, string | undefined>();

  constructor(sites: ReadonlyMap<string, Site>, diagnostics: Diagnostics) {
    this.#sites = sites;
    this.#diagnostics = diagnostics;
  }

  /** `\hyperlink` may also name a label, or a source as hyperref does. */
  get(key: string): Site | undefined {
    const site = this.#sites.get(key);
    if (site || !key.startsWith(TARGET_PREFIX)) return site;
    return this.#sites.get(key.slice(TARGET_PREFIX.length).replace(/^cite\./, CITATION_PREFIX));
  }

  find(key: string, place: Place | undefined): Site | undefined {
    const site = this.get(key);
    if (site) return site;
    const prefix = prefixOf(key);
    const name = key.slice(prefix.length);
    if (!this.#suggestions.has(key) && this.#suggestions.size < MOST_SUGGESTIONS) {
      const alike = [...this.#sites.keys()].filter((known) => prefixOf(known) === prefix);
      this.#suggestions.set(
        key,
        nearest(
          name,
          alike.map((known) => known.slice(prefix.length)),
        ),
      );
    }
    const meant = this.#suggestions.get(key);
    const [rule, what] =
      prefix === CITATION_PREFIX ? ['citation-undefined', 'source'] : ['label-undefined', prefix ? 'target' : 'label'];
    this.#diagnostics.fault(rule, `There is no ${what} ${name}`, place, meant && `Did you mean ${meant}?`);
    return undefined;
  }
}

/** The language of the passage that has these ancestors, if it is marked. */
export function languageAt(ancestors: readonly Node[]): string | undefined {
  const languageOf = (node?: Node) => (node?.type === 'span' || node?.type === 'division' ? node.language : undefined);
  return languageOf(ancestors.findLast(languageOf));
}

/** Links never nest. A note is set elsewhere, so it is outside any link around its mark. */
export function isInLink(ancestors: readonly Node[]): boolean {
  const nearestOne = ancestors.findLast(
    (node) => node.type === 'note' || node.type === 'link' || (node.type === 'reference' && !node.unlinked),
  );
  return !!nearestOne && nearestOne.type !== 'note';
}

/** What `\autoref` puts around the number. */
function automaticName({ anchor, owner }: Site, locale: Locale, asHyperref: boolean): string {
  if (anchor.name !== undefined) return `${anchor.name.replaceAll('#', '')}\u00a0#`.trimStart();
  const name = owner ? nameOf(owner, locale) : knownName(locale, anchor.kind ?? '');
  const pattern = name ? declined(name.one, 0).name : '#';
  if (!asHyperref || !owner || !SMALL_IN_ENGLISH.test(kindOf(owner) ?? '')) return capitalised(pattern);
  return owner.type === 'heading' && owner.level > 1 ? `${owner.kind}\u00a0#` : pattern.toLowerCase();
}

function titleOf({ owner, headings, number }: Site): Inline[] {
  if (owner?.type === 'caption') return owner.short ?? owner.children;
  // The name may have brackets of its own, before those of the note.
  const head = owner?.type === 'theorem' ? plainText([owner.children[0]]).replace(owner.name, '') : '';
  const note = /^[^(]*\((.+)\)[^\p{L})]*$/u.exec(head)?.[1];
  return note ? [text(note)] : (headings.at(-1)?.short ?? number);
}

export function resolveReferences(document: Document, labels: Labels, builder: Builder, copies: Copies): void {
  /** The references whose text is a copy of a title. */
  const quoting = new Set<Node>();

  function wording(reference: Reference, site: Site, ancestors: readonly Node[]): Inline[] {
    const number = quotable(site.number);
    if (reference.form === 'equation') return [text('('), ...number, text(')')];
    if (reference.form === 'named' && number.length > 0) {
      const language = languageAt(ancestors) ?? document.metadata.language;
      const asHyperref = builder.diagnostics.lenient && /^en\b/.test(language);
      return filled(automaticName(site, localeIn(builder, language), asHyperref), number);
    }
    if (reference.form !== 'title' && number.length > 0) return number;
    // A title may name itself.
    if (ancestors.some((above) => quoting.has(above))) return number;
    quoting.add(reference);
    const title = quotable(titleOf(site));
    return title.length > 0 ? title : [text('§')];
  }

  const visit = (node: Node, ancestors: readonly Node[]): void => {
    if (node.type === 'text') return;
    if (node.type === 'heading' || node.type === 'caption') for (const part of node.short ?? []) walk(part, visit);
    else if (node.type === 'indexMark')
      for (const { shown } of node.see ? [...node.terms, node.see] : node.terms)
        for (const part of shown) if (part.type !== 'text') walk(part, visit);
    if (node.type !== 'reference') return;
    if (isInLink(ancestors)) node.unlinked = true;
    const clever: CleverReference = node;
    if (node.children.length === 0 && ancestors.filter(({ type }) => type === 'reference').length > DEEPEST_REFERENCE) {
      builder.diagnostics.fault('label-circular', 'This reference is part of the number that it names', node.position);
      node.children = [text('??')];
      delete clever.request;
    }
    if (clever.request) {
      node.children = cleverWording(clever.request, node, labels, builder, localeIn(builder, languageAt(ancestors)));
      copies.count(node.children, node.position);
      node.unlinked = true;
      delete clever.request;
    }
    if (node.label === undefined || node.target !== undefined) return;
    const site = labels.find(node.label, node.position);
    if (node.children.length === 0) {
      node.children = site ? wording(node, site, ancestors) : [text('??')];
      copies.count(node.children, node.position);
    }
    node.target = site?.target;
  };
  walk(document, visit);
}
