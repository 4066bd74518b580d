import { parse } from 'yaml';
import { readTemplate, templateNames } from '../source/templates.ts';

/** The words that finl generates, in one language. */
export interface Locale {
  words: Record<string, string>;
  /** Outer pair, then inner pair. */
  quotes: [string, string, string, string];
  pagePhrases: Record<string, string>;
}

const loaded = new Map<string, Locale>();
const RIGHT_TO_LEFT = /^(ar|he|fa|ur|yi|ps|dv|syr|ckb)\b/;

export const directionOf = (language: string): 'ltr' | 'rtl' => (RIGHT_TO_LEFT.test(language) ? 'rtl' : 'ltr');

/** The locale for a BCP 47 tag. English stands in for what is missing. */
export function localeFor(language: string): Locale {
  let locale = loaded.get(language);
  if (!locale) {
    const name = language.split('-')[0] ?? 'en';
    const own: Locale = parse(readTemplate(`locales/${templateNames('locales').includes(name) ? name : 'en'}.yaml`));
    locale = language === 'en' ? own : { ...own, words: { ...localeFor('en').words, ...own.words } };
    loaded.set(language, locale);
  }
  return locale;
}
