/** Lines of a fixed-width font. */

const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\u33ff\u3400-\u4dbf\u4e00-\u9fff\ua000-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe4f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
const NARROW_ONLY = /^[ -~\u00a0-\u00ac\u00ae-\u02ff\u2010-\u2027]*$/;
const INVISIBLE = /^[\p{M}\p{Cf}]+$/u;
/** Chinese and Japanese may break between characters, though not before closing marks or after opening ones. */
const BETWEEN_CHARACTERS =
  /(?<=[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}，！？：；）])(?<![\p{Ps}\p{Pi}])(?=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}「『（《])/u;
/** One endless word would otherwise make every other row of its table or display as long. */
export const WIDEST_COLUMN = 1000;
let graphemes: Intl.Segmenter | undefined;

/** In columns: East Asian characters take two, and combining marks none. */
export function widthOf(text: string): number {
  if (NARROW_ONLY.test(text)) return text.length;
  graphemes ??= new Intl.Segmenter();
  let width = 0;
  for (const { segment } of graphemes.segment(text)) width += INVISIBLE.test(segment) ? 0 : WIDE.test(segment) ? 2 : 1;
  return width;
}

export const widest = (lines: readonly string[]): number =>
  lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);

export const spaces = (count: number): string => ' '.repeat(Math.max(0, Math.min(count, WIDEST_COLUMN)));

/** Breaks at spaces, and at each line end in the text. A word that is too long stays whole. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const run of text.split('\n')) {
    let line = '';
    let used = 0;
    for (const word of run.split(' ')) {
      if (word === '') continue;
      for (const [index, part] of (NARROW_ONLY.test(word) ? [word] : word.split(BETWEEN_CHARACTERS)).entries()) {
        const size = widthOf(part);
        const gap = index === 0 && line !== '' ? ' ' : '';
        if (line !== '' && used + gap.length + size > width) {
          lines.push(line);
          [line, used] = [part, size];
        } else [line, used] = [line + gap + part, used + gap.length + size];
      }
    }
    lines.push(line);
  }
  return lines;
}

/** `first` goes before the first line, and `rest` before the others. */
export const prefixed = (lines: readonly string[], first: string, rest = spaces(widthOf(first))): string[] =>
  (lines.length > 0 ? lines : ['']).map((line, index) => (index === 0 ? first : rest) + line);

export function padded(text: string, width: number, align: string): string {
  const room = width - widthOf(text);
  const before = align === 'right' ? room : align === 'center' ? Math.floor(room / 2) : 0;
  return spaces(before) + text + spaces(room - before);
}

/** Groups of lines, with an empty line between them. */
export function parted(groups: readonly (readonly string[])[]): string[] {
  return groups.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
}
