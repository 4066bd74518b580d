/** Stands for a picture, in the text of the book and in that of a page. */
export const PICTURE = '\ufffc';

const known = new Map<string, string>();

/** What a character is compared as: a plain lower-case letter or a digit, several for a ligature, or nothing. */
export function lettersOfCharacter(character: string): string {
  let folded = known.get(character);
  if (folded === undefined) {
    folded = character
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '');
    known.set(character, folded);
  }
  return folded;
}

/** Text without what layout may change: spaces, hyphens, ligatures, case and marks. */
export function letters(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().replace(/[^a-z\d]+/g, '');
  let folded = '';
  for (const character of text) folded += lettersOfCharacter(character);
  return folded;
}
