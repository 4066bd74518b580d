/** BibTeX's way of writing people's names. */

export const NAME_PARTS = ['given', 'prefix', 'family', 'suffix'] as const;
export type Name = Record<(typeof NAME_PARTS)[number], string>;

/** Cuts at each match of a sticky pattern outside braces. */
function split(tex: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let [depth, from] = [0, 0];
  for (let at = 0; at < tex.length; at++) {
    if (tex[at] === '\\' && !/[{}]/.test(tex.charAt(at + 1))) {
      // The space in `\v Zofie` is not between two words.
      at += /^\\(?:[a-zA-Z] +|.)/.exec(tex.slice(at, at + 4))?.[0].slice(1).length ?? 0;
    } else if (tex[at] === '{') depth++;
    else if (tex[at] === '}') depth--;
    else if (depth === 0) {
      separator.lastIndex = at;
      if (!separator.test(tex)) continue;
      parts.push(tex.slice(from, at).trim());
      from = separator.lastIndex;
      at = from - 1;
    }
  }
  return [...parts, tex.slice(from).trim()];
}

export const splitList = (tex: string): string[] => split(tex.replace(/\s+/g, ' '), / and /iy).filter(Boolean);

/** "van", "de", and `{\'e}t`, but nothing in plain braces. */
function isParticle(word: string): boolean {
  const bare = word.replace(/^\{?\\(?:[^a-zA-Z]|[bcdHkruv](?![a-zA-Z]))?\s*\{?\\?/, '');
  return /^['’]?\p{Ll}/u.test(bare) && !/^\{?\\(text|relax|emph|bsc)/.test(word);
}

function nameOf(tex: string): Name {
  const parts = split(tex, /,/y);
  const name: Name = { given: '', prefix: '', family: '', suffix: '' };
  if (parts.some((part) => /^family\s*=/.test(part))) {
    for (const key of NAME_PARTS)
      name[key] = parts.find((part) => part.startsWith(key))?.replace(/^[^=]*=\s*/, '') ?? '';
    return name;
  }
  const words = split(parts[0] ?? '', /[ ~]/y).filter(Boolean);
  const familyStart = words.slice(0, -1).findLastIndex(isParticle) + 1;
  const prefixStart = parts.length > 1 ? 0 : familyStart > 0 ? words.findIndex(isParticle) : words.length - 1;
  const given =
    parts.length > 1 ? parts.slice(parts.length > 2 ? 2 : 1).join(' ') : words.slice(0, prefixStart).join(' ');
  return {
    // "J.R.R." is three names.
    given: given.replace(/(?<!\\)\.(?=\p{Lu})/gu, '. '),
    prefix: words.slice(prefixStart, familyStart).join(' '),
    family: words.slice(Math.max(prefixStart, familyStart)).join(' '),
    suffix: parts.length > 2 ? (parts[1] ?? '') : '',
  };
}

/** The names in a field, each part still TeX. */
export const namesIn = (tex: string): Name[] => splitList(tex).map(nameOf);

/** `and others` ends a list that was cut short. */
export const isOthers = (name: Name): boolean => name.family === 'others' && !name.given;
