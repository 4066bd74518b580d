import { NUMERALS } from '../library/counters.ts';
import type { Work } from './model.ts';
import { isOthers, type Name } from './names.ts';
import { field, yearOf } from './records.ts';
import type { CitationStyle } from './style.ts';

/** The order of works and their labels, as BibTeX and biblatex give them. */

export const creatorsOf = (work: Work, first = 'shortauthor'): Name[] =>
  [first, 'author', 'editor', 'translator'].map((role) => work.names.get(role)).find(Boolean) ?? [];

/** What stands for the author of a work that has none. */
export const standIn = (work: Work): string =>
  ['label', 'key', 'shorttitle', 'organization', 'title'].map((name) => field(work, name)).find(Boolean) ?? work.key;

const letters = (words: string) => [...words.replace(/[^\p{L}\p{N}]/gu, '')];
const initials = (words: string) =>
  words
    .split(/[\s-]+/)
    .map((word) => letters(word)[0] ?? '')
    .join('');

/** "Knu84", "GKP94". For many authors BibTeX has "ABC+01", and biblatex "Abe+01". */
export function alphabeticLabel(work: Work, flavour: CitationStyle['flavour']): string {
  const bibtex = flavour === 'bibtex';
  const all = creatorsOf(work);
  const names = all.filter((name) => !isOthers(name));
  const cut = names.length > (bibtex ? 4 : 3) || names.length < all.length;
  const short = names
    .slice(0, cut ? (bibtex ? 3 : 1) : 4)
    .map(({ prefix, family }) => (bibtex ? initials(`${prefix} ${family}`) : (letters(family)[0] ?? '')))
    .join('');
  const stem =
    field(work, 'label') ||
    (short.length > 1
      ? short
      : letters(names[0]?.family ?? standIn(work))
          .slice(0, 3)
          .join(''));
  return stem + (cut ? '+' : '') + (/\d\d(\d\d)/.exec(yearOf(work))?.[1] ?? '');
}

/** What biblatex takes for the `presort` of an entry that has none, so that others can go before it or after. */
const USUAL_PRESORT = 'mm';

export function sorted(works: readonly Work[], { labels, sorting, flavour }: CitationStyle, language: string): Work[] {
  if (labels === 'csl' || sorting === 'none') return [...works];
  // BibTeX files "van Gogh" under V.
  const particles = flavour === 'bibtex';
  const { compare } = new Intl.Collator(language, { numeric: true });
  const title = (work: Work) => field(work, 'sorttitle') || field(work, 'title').replace(/^(The|An?) /, '');
  const nameKey = ({ prefix, family, given }: Name) => `${particles && prefix ? `${prefix} ` : ''}${family}\t${given}`;
  const keyOf: Readonly<Record<string, (work: Work) => string>> = {
    a: (work) => field(work, 'shorthand') || alphabeticLabel(work, flavour),
    n: (work) =>
      field(work, 'sortkey') ||
      creatorsOf(work, 'sortname').map(nameKey).join('\t') ||
      field(work, 'key') ||
      title(work),
    p: (work) => field(work, 'presort') || USUAL_PRESORT,
    t: title,
    y: (work) => field(work, 'sortyear') || yearOf(work),
    v: (work) => field(work, 'volume'),
  };
  const steps = (flavour === 'biblatex' ? `p${sorting}` : sorting).match(/yd|[anptyv]/g) ?? [];
  return works
    .map((work) => ({ work, keys: steps.map((step) => keyOf[step.charAt(0)]?.(work) ?? '') }))
    .sort((a, b) => {
      for (const [at, step] of steps.entries()) {
        const order = compare(a.keys[at] ?? '', b.keys[at] ?? '');
        if (order !== 0) return step === 'yd' ? -order : order;
      }
      return 0;
    })
    .map(({ work }) => work);
}

/** "a", "b"… for each of the labels that occur more than once. */
export function distinguishers(labels: readonly string[]): string[] {
  const totals = new Map<string, number>();
  const places = labels.map((label) => totals.set(label, (totals.get(label) ?? 0) + 1).get(label) ?? 0);
  return labels.map((label, at) => (totals.get(label) === 1 ? '' : (NUMERALS.alph?.(places[at] ?? 0) ?? '')));
}
