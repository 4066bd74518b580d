import { directionOf } from '../resolve/locale.ts';
import { type Named, string } from './code.ts';

/** Typst's settings for a BCP 47 tag. It refuses a language or a region that is not in ISO's short form. */
export function languageSettings(tag: string, direction = directionOf(tag)): Named {
  const [language = '', ...rest] = tag.toLowerCase().split('-');
  const region = rest.find((part) => /^[a-z]{2}$/.test(part)) ?? (rest.includes('hant') ? 'tw' : undefined);
  return {
    lang: string(/^[a-z]{2,3}$/.test(language) ? language : 'und'),
    region: region ? string(region) : 'none',
    dir: direction,
  };
}
