const DIGITS = '零一二三四五六七八九';
const PLACES = ['', '十', '百', '千'];

/** 二〇二四. */
export const chineseDigits = (written: string): string =>
  written.replace(/\d/g, (digit) => (digit === '0' ? '〇' : DIGITS.charAt(Number(digit))));

/** In words below ten thousand, and digit by digit above. */
export function chineseNumber(value: number): string {
  const digits = [...String(Math.abs(value))].map(Number);
  if (value === 0) return DIGITS.charAt(0);
  if (digits.length > PLACES.length) return chineseDigits(String(value));
  const words = digits
    .map((digit, at) => DIGITS.charAt(digit) + (digit ? PLACES[digits.length - 1 - at] : ''))
    .join('');
  return (value < 0 ? '负' : '') + words.replace(/零+/g, '零').replace(/零$/, '').replace(/^一十/, '十');
}
