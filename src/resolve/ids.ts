const LONGEST_SLUG = 60;

/** Readable in an address, in any script. Marks stay, since in many scripts they are the vowels. */
export function slug(words: string): string {
  if (/^[a-z]{1,20} \d{1,20}$/.test(words)) return words.replace(' ', '-');
  const joined = words
    .normalize('NFC')
    .toLowerCase()
    .replace(/['’]/g, '')
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-');
  const cut = joined.length > LONGEST_SLUG ? [...joined].slice(0, LONGEST_SLUG).join('') : joined;
  return cut.replace(/^-|-$/g, '');
}

/** Hands out names that are unique, even where case is ignored. */
export class UniqueNames {
  readonly #uses = new Map<string, number>();

  /** `fallback` stands in for words with no letters, and before those that start with a digit. */
  claim(words: string, fallback: string): string {
    const base = slug(words);
    const wanted = /^\p{L}/u.test(base) ? base : [fallback, base].filter(Boolean).join('-');
    let name = wanted;
    for (let uses = this.#uses.get(wanted) ?? 0; this.#uses.has(name); ) {
      this.#uses.set(wanted, ++uses);
      name = `${wanted}-${uses}`;
    }
    this.#uses.set(name, 1);
    return name;
  }
}
