import type { Inline } from '../document/tree.ts';
import { quotable, text } from '../document/walk.ts';
import { quotationMarks } from '../languages/quotes.ts';
import type { Builder } from '../resolve/builder.ts';
import { type EngineJob, type Formatted, format } from './engine.ts';
import { alphabeticLabel, creatorsOf, distinguishers, sorted, standIn } from './labels.ts';
import { Markup } from './markup.ts';
import type { Source, Work } from './model.ts';
import { isOthers } from './names.ts';
import { field, OTHERS, recordOf, yearOf } from './records.ts';
import { standardStyle, TERMS, termsStyle } from './standard-style.ts';
import type { CitationStyle } from './style.ts';

const termsByLanguage = new Map<string, Map<string, string>>();

/** One of `TERMS`, in a language. */
export function term(name: string, language: string): string {
  let terms = termsByLanguage.get(language);
  if (!terms) {
    const job = { records: [{ type: 'misc', title: '-' }], csl: termsStyle(), language, markup: new Markup() };
    const [first] = format(job).entries[0]?.body ?? [];
    const words = first?.type === 'text' ? first.value.split('|') : [];
    terms = new Map([...TERMS.keys()].map((key, at) => [key, words[at]?.trim() ?? '']));
    termsByLanguage.set(language, terms);
  }
  return terms.get(name) ?? '';
}

function familyNames(work: Work, most: number, { flavour }: CitationStyle, language: string): string {
  const all = creatorsOf(work);
  const names = all
    .filter((name) => !isOthers(name))
    .map(({ prefix, family }) => (flavour === 'bibtex' && prefix ? `${prefix} ${family}` : family));
  if (names.length > most || names.length < all.length) return `${names[0] ?? ''} ${term('et-al', language)}`;
  const last = names.pop() ?? '';
  const comma = names.length > 1 && language.startsWith('en') ? ',' : '';
  return names.length > 0 ? `${names.join(', ')}${comma} ${term('and', language)} ${last}` : last;
}

function shortTitle(work: Work, builder: Builder): Inline[] {
  const title = quotable(work.fields.get('shorttitle') ?? work.fields.get('title') ?? []);
  if (!/^(article|in|conference|unpublished)|thesis$/.test(work.type)) return [{ type: 'emphasis', children: title }];
  const [open, close] = quotationMarks(builder, 0);
  return [open, ...title, close];
}

/** The works that one part of a book cites, in order, with their labels and their entries. */
export class Catalogue {
  readonly sources = new Map<Work, Source>();
  readonly markup = new Markup();
  /** The engine knows them by their place here. */
  readonly works: readonly Work[];
  readonly #style: CitationStyle;
  readonly #language: string;
  /** The standard form, with the given name first and with the family name first. */
  readonly #standard: string[];
  readonly #years: (string | undefined)[];
  readonly #entries = new Map<string, Map<number, Inline[]>>();

  constructor(cited: readonly Work[], style: CitationStyle, builder: Builder) {
    const { language } = builder.metadata;
    const { labels } = style;
    const works = sorted(cited, style, language);
    const authors = works.map((work) => familyNames(work, style.mostCitedNames, style, language));
    const stems = works.map((work, at) => {
      if (labels === 'alphabetic') return field(work, 'shorthand') || alphabeticLabel(work, style.flavour);
      return labels === 'author-year' ? `${authors[at] || standIn(work)} ${yearOf(work)}` : String(at + 1);
    });
    const extras = distinguishers(stems);
    this.#years = works.map((work, at) =>
      labels === 'author-year' ? (yearOf(work) || term('no date', language)) + extras[at] : undefined,
    );
    for (const [rank, work] of works.entries()) {
      this.sources.set(work, {
        work,
        rank,
        label: [
          text(
            field(work, 'shorthand') || (labels === 'alphabetic' ? `${stems[rank]}${extras[rank]}` : String(rank + 1)),
          ),
        ],
        author: authors[rank] ? [text(authors[rank])] : undefined,
        allAuthors: authors[rank] ? [text(familyNames(work, Infinity, style, language))] : undefined,
        year: [text(this.#years[rank] ?? yearOf(work))],
        title: work.fields.has('title') ? shortTitle(work, builder) : [text(standIn(work))],
        full: () => structuredClone(this.#entry(rank, false)),
        citedAt: [],
      });
    }
    this.works = works;
    this.#style = style;
    this.#standard = [false, true].map((inverted) => standardStyle(style, inverted));
    this.#language = language;
  }

  /** A source's entry in the list. */
  entry(source: Source): Inline[] {
    const { labels, flavour } = this.#style;
    const byName =
      labels === 'author-title' ||
      labels === 'verbose' ||
      (labels === 'author-year' && (flavour === 'biblatex' || this.#style.open === '('));
    return structuredClone(this.#entry(source.rank, byName));
  }

  /** Has the engine set every work, and any citations, in a CSL style. */
  format(csl: string, more: Pick<EngineJob, 'clusters' | 'link'> = {}): Formatted {
    const [style, language, { markup }] = [this.#style, this.#language, this];
    const records = this.works.map((work, at) => recordOf(work, { style, language, markup, year: this.#years[at] }));
    const and = term('and', language).replace(/[^\p{L}]/gu, '.');
    const others = new RegExp(`,? ?(?:(?<=\\s)(?:${and}|&) ?)?${OTHERS}\\.?`, 'g');
    const mend = (value: string) =>
      value.replace(others, ` ${term('et-al', language)}`).replace(/([?!]|[.?!]\s?[”»“])\./g, '$1');
    return format({ records, csl, language, markup, mend, ...more });
  }

  /** A CSL style may leave out a kind of work, which then takes the standard form. */
  #entry(record: number, inverted: boolean): Inline[] {
    const entryIn = (csl: string) => {
      const entries =
        this.#entries.get(csl) ?? new Map(this.format(csl).entries.map((entry) => [entry.record, entry.body]));
      this.#entries.set(csl, entries);
      return entries.get(record) ?? [];
    };
    const own = this.#style.csl ? entryIn(this.#style.csl) : [];
    return own.length > 0 ? own : entryIn(this.#standard[Number(inverted)] ?? '');
  }
}
