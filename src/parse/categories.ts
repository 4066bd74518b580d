import { Slot } from './scope.ts';

/** What a LaTeX manuscript can change about how characters are read. */
export interface LexicalRules {
  atIsLetter: boolean;
  /** Characters that are commands, such as babel's `"`. */
  active: string;
  /** TeX's category codes, for the characters that `\catcode` has changed in other ways. A line end is `\r`. */
  categories?: ReadonlyMap<string, number>;
  /** TeX's notation for characters, such as `^^M`, is read. */
  carets?: boolean;
}

export const CATEGORY = {
  escape: 0,
  open: 1,
  close: 2,
  math: 3,
  align: 4,
  lineEnd: 5,
  parameter: 6,
  superscript: 7,
  subscript: 8,
  ignored: 9,
  space: 10,
  letter: 11,
  other: 12,
  active: 13,
  comment: 14,
} as const;

export const lexicalRules = new Slot<LexicalRules>(() => ({ atIsLetter: false, active: '' }));

/** Characters that are commands inside formulas only. */
export const activeInMath = new Slot(() => '');

const USUAL = new Map([...'\\{}$&\r#^_\0 '].map((character, category) => [character, category]))
  .set('\t', CATEGORY.space)
  .set('~', CATEGORY.active)
  .set('%', CATEGORY.comment);

const usualCategory = (character: string): number =>
  USUAL.get(character) ?? (/\p{L}/u.test(character) ? CATEGORY.letter : CATEGORY.other);

export function categoryOf(rules: LexicalRules, character: string): number {
  if (character === '@' && rules.atIsLetter) return CATEGORY.letter;
  if (rules.active.includes(character)) return CATEGORY.active;
  return rules.categories?.get(character) ?? usualCategory(character);
}

export function withCategory(rules: LexicalRules, character: string, category: number): LexicalRules {
  const categories = new Map(rules.categories);
  categories.delete(character);
  let active = rules.active.replaceAll(character, '');
  const atIsLetter = character === '@' ? category === CATEGORY.letter : rules.atIsLetter;
  if (category !== usualCategory(character) && !(character === '@' && atIsLetter)) {
    if (category === CATEGORY.active && character.trim()) active += character;
    else categories.set(character, category);
  }
  return { ...rules, atIsLetter, active, categories: categories.size > 0 ? categories : undefined };
}
