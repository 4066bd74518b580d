/** Letters in TeX's mathematical alphabets, as Unicode's own characters, so that no font or style is needed. */

const LATIN = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const GREEK = 'ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ';
const DIGITS = '0123456789';

/** Where each alphabet's Latin letters, Greek letters and digits begin. */
const STARTS = new Map<string, readonly number[]>([
  ['mathbf', [0x1d400, 0x1d6a8, 0x1d7ce]],
  ['bold mathrm', [0x1d400, 0x1d6a8, 0x1d7ce]],
  ['mathit', [0x1d434, 0x1d6e2]],
  ['bold mathit', [0x1d468, 0x1d71c, 0x1d7ce]],
  ['mathcal', [0x1d49c]],
  ['mathscr', [0x1d49c]],
  ['bold mathcal', [0x1d4d0]],
  ['bold mathscr', [0x1d4d0]],
  ['mathfrak', [0x1d504]],
  ['bold mathfrak', [0x1d56c]],
  ['mathbb', [0x1d538, 0, 0x1d7d8]],
  ['mathsf', [0x1d5a0, 0, 0x1d7e2]],
  ['bold mathsf', [0x1d5d4, 0x1d756, 0x1d7ec]],
  ['mathsfit', [0x1d608, 0, 0x1d7e2]],
  ['bold mathsfit', [0x1d63c, 0x1d790, 0x1d7ec]],
  ['mathtt', [0x1d670, 0, 0x1d7f6]],
]);

/** Letters that Unicode had before it had the whole alphabets. */
const EARLIER = new Map(
  Object.entries({ mathit: 'ℎ', mathcal: 'ℬℰℱℋℐℒℳℛℯℊℴ', mathscr: 'ℬℰℱℋℐℒℳℛℯℊℴ', mathfrak: 'ℭℌℑℜℨ', mathbb: 'ℂℍℕℙℚℝℤ' }),
);

function inAlphabet(character: string, alphabet: string): string {
  const earlier = [...(EARLIER.get(alphabet) ?? '')].find((letter) => letter.normalize('NFKC') === character);
  if (earlier) return earlier;
  for (const [script, letters] of [LATIN, GREEK, DIGITS].entries()) {
    const [start, index] = [STARTS.get(alphabet)?.[script], letters.indexOf(character)];
    if (start && index >= 0) return String.fromCodePoint(start + index);
  }
  return character;
}

export const isSmallGreek = (text: string): boolean => /^[α-ω∂ϵϑϰϕϱϖ]$/.test(text);

/** A browser, like TeX, slants these when they stand alone. */
export const slantsAlone = (text: string): boolean =>
  /^[a-zA-Zıȷ]$/.test(text) || (text.length === 1 && GREEK.includes(text));

/** `font` is the name of a command such as `mathbf`. A character that the alphabet lacks stays as it is. */
export function styled(text: string, font: string, bold: boolean): string {
  const alphabet = bold && STARTS.has(`bold ${font}`) ? `bold ${font}` : font;
  return STARTS.has(alphabet) ? [...text].map((character) => inAlphabet(character, alphabet)).join('') : text;
}
