import { Slot } from '../parse/scope.ts';
import { readTemplate, templateNames } from '../source/templates.ts';
import type { Builder } from './builder.ts';

/**
 * How a kind of place is named. `#` is its number, and `{a,b}` has one choice for each of the locale's cases. A choice
 * at the very start is an article or a preposition, which stays outside the link.
 */
export interface PlaceName {
  one: string;
  many?: string;
  /** The abbreviation, its plural, and then any other names that authors type. */
  short?: string[];
}

/** One way to speak of a page. Lists of words have `|` between them. */
export interface Phrase {
  /** What stands before the phrase, and stays: "see". */
  after?: string;
  /** What opens the phrase, and is replaced with it: "on". */
  words?: string;
  /** Holds only for these of the locale's `forms`. */
  form?: string;
  /** With `{place}` or `{place:case}`. */
  screen: string;
  /** With `{near}`, for "above" or "below". */
  near?: string;
  /** Replace `screen` in the first half and in the second of "from page 3 to page 9". */
  range?: string;
  until?: string;
  /** Replaces `screen` when such a range lies in one place. */
  whole?: string;
  /** It can be left out beside the number of its place, as every phrase with `near` can. */
  drops?: boolean;
}

export interface PageWording {
  /** "page #|p. #". */
  forms: string;
  /** "# pages". */
  counts: string;
  /** "ff." */
  following: string;
  and: string;
  through: string;
  /** What ties a page to the name after it, and goes with the page: the の of "3ページの図1". */
  joins?: string;
  above: string;
  below: string;
  /** Words that need the comma before them, even when the phrase before that has gone. */
  commaStays: string;
  /** For a page that no phrase fits. */
  bare: Phrase;
  phrases: Phrase[];
}

/** The words that finl generates, in one language. */
export interface Locale {
  words: Record<string, string>;
  /** Outer pair, then inner pair. */
  quotes: [string, string, string, string];
  /** Nouns keep their capital inside a sentence. */
  capitalNouns?: boolean;
  cases?: string[];
  /** `title` names a heading without a number, and `other` a kind that is not listed, whose own name is `@`. */
  places: Record<string, PlaceName>;
  /** What `\vref` and its kin say on paper. */
  print: Record<'page' | 'pages' | 'onPage' | 'onPages' | 'same' | 'next' | 'previous' | 'facing', string>;
  pages: PageWording;
}

/** What an author's file holds. */
export type LocaleChanges = { language?: string } & {
  [Key in keyof Locale]?: Locale[Key] extends unknown[] | boolean | undefined ? Locale[Key] : Partial<Locale[Key]>;
};

const bundled = new Map<string, Locale>();
const RIGHT_TO_LEFT = /^(ar|he|fa|ur|yi|ps|dv|syr|ckb)\b/;

export const directionOf = (language: string): 'ltr' | 'rtl' => (RIGHT_TO_LEFT.test(language) ? 'rtl' : 'ltr');

/** The bundled locale for a BCP 47 tag. English stands in for a language that has none. */
export function localeFor(language: string): Locale {
  const name = language.split('-')[0] ?? 'en';
  let locale = bundled.get(name);
  if (!locale) {
    const exists = name === 'en' || templateNames('locales').includes(name);
    locale = exists ? (JSON.parse(readTemplate(`locales/${name}.json`)) as Locale) : localeFor('en');
    bundled.set(name, locale);
  }
  return locale;
}

/** Lists of words grow, the author's phrases come first, and everything else is replaced. */
function changed(base: Locale, { words, places, print, pages = {}, ...rest }: LocaleChanges): Locale {
  const wording = { ...base.pages, ...pages, phrases: [...(pages.phrases ?? []), ...base.pages.phrases] };
  for (const key of ['forms', 'counts', 'following', 'and', 'through', 'commaStays'] as const)
    wording[key] = [pages[key], base.pages[key]].filter(Boolean).join('|');
  return {
    ...base,
    ...rest,
    words: { ...base.words, ...words } as Locale['words'],
    places: { ...base.places, ...places } as Locale['places'],
    print: { ...base.print, ...print },
    pages: wording,
  };
}

const authors = new Slot(() => ({ changes: [] as LocaleChanges[], merged: new Map<string, Locale>() }));

export function changeLocale(builder: Builder, changes: LocaleChanges): void {
  const own = builder.state.get(authors);
  own.changes.push(changes);
  own.merged.clear();
}

/** The locale for a language in this document, with the author's changes. */
export function localeIn(builder: Builder, language = builder.metadata.language): Locale {
  const { changes, merged } = builder.state.get(authors);
  if (changes.length === 0) return localeFor(language);
  const main = builder.metadata.language;
  const key = `${language} in ${main}`;
  const applies = (own: LocaleChanges) => `${language}-`.startsWith(`${own.language ?? main}-`);
  const locale = merged.get(key) ?? changes.filter(applies).reduce(changed, localeFor(language));
  merged.set(key, locale);
  return locale;
}
