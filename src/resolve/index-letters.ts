/** The letter that an index files a word under. The language's collation decides: Czech has Ch, and Swedish Å. */

const LATIN = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
/** Sorts after every letter, so `letter + BEYOND` is the end of that letter's words. */
const BEYOND = '\uffff';
/** The first character in pinyin order under each letter, and the first kana of each row. */
const PINYIN_STARTS = [...'吖八嚓咑妸发旮哈丌咔垃呣拏喔妑七呥仨他屲夕丫帀'];
const PINYIN_LETTERS = 'ABCDEFGHJKLMNOPQRSTWXYZ';
const KANA_ROWS = [...'あかさたなはまやらわ'];

/** Gives `''` for symbols and digits. */
export function letterFinder(language: string): (key: string) => string {
  const collator = new Intl.Collator(language, { sensitivity: 'base' });
  const { compare } = collator;
  const byPinyin = /^zh\b/.test(language) && !/stroke|zhuyin/.test(collator.resolvedOptions().collation);
  const known = new Map<string, string>();

  function letterOf(start: string): string {
    const [first = ''] = start;
    if (!/\p{L}/u.test(first)) return '';
    if (/\p{sc=Han}/u.test(first))
      return byPinyin
        ? (PINYIN_LETTERS[PINYIN_STARTS.findLastIndex((from) => compare(from, first) <= 0)] ?? 'A')
        : '漢';
    if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(first))
      return KANA_ROWS.findLast((row) => compare(row, first) <= 0) ?? first;
    const upper = first.toLocaleUpperCase(language);
    const [base = ''] = upper.normalize('NFKD');
    const holds = (letter: string) => compare(letter, start) <= 0 && compare(start, letter + BEYOND) < 0;
    return [base, upper, ...LATIN, upper + start.slice(first.length)].find(holds) ?? base;
  }

  return (key) => {
    const start = [...key.slice(0, 4)].slice(0, 2).join('');
    const letter = known.get(start) ?? letterOf(start);
    known.set(start, letter);
    return letter;
  };
}
