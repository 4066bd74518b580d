import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { installedFor } from '../fonts/installed.ts';
import { mathFont } from '../hast/stylesheet.ts';
import type { Item } from './items.ts';

/** Reading systems have fonts for these scripts. Those for Chinese, Japanese and Korean would also outweigh the book. */
const NEEDS_FONT =
  /(?![\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Bopomofo}])\p{L}/gu;
/** Families whose licence, the Open Font License, lets them be handed on. */
const FREE = /^(Noto |Amiri$|Scheherazade)[\w ]*$/;
const BEYOND_LATIN = 'U+0530-1CFF, U+200C-200D, U+2D00-2DFF, U+A000-ABFF, U+FB10-FEFC, U+10000-1CFFF, U+1E000-1EFFF';
const MATH_FONT = 'fonts/math.woff2';

export interface EmbeddedFonts {
  items: Item[];
  css: string;
  mathUrl?: string;
}

/** The fonts that these chapters need and a reading system may lack. */
export function fontsFor(chapters: readonly Item[], language: string): EmbeddedFonts {
  const letters = new Set<string>();
  for (const { content } of chapters) {
    for (const [stretch] of String(content).matchAll(/[\u0530-\u1cff\u2d00-\uffff]+/g))
      for (const [letter] of stretch.matchAll(NEEDS_FONT)) letters.add(letter);
  }
  const faces = [...installedFor(letters, language).values()].flatMap(
    (family) =>
      family.find(({ regular, path, family: name }) => regular && FREE.test(name) && /\.[ot]tf$/i.test(path)) ?? [],
  );
  const items = faces.map(({ path }, index): Item => {
    const extension = extname(path).slice(1).toLowerCase();
    return { href: `fonts/script-${index}.${extension}`, mediaType: `font/${extension}`, content: readFileSync(path) };
  });
  const rules = items.map(
    ({ href }, index) =>
      `@font-face { font-family: "script-${index}"; src: url(${href}); unicode-range: ${BEYOND_LATIN}; }`,
  );
  if (items.length > 0)
    rules.push(`body { font-family: ${items.map((_, index) => `"script-${index}"`).join(', ')}, serif; }`);
  const css = rules.join('\n');
  if (!chapters.some(({ properties }) => properties?.includes('mathml'))) return { items, css };
  return {
    items: [...items, { href: MATH_FONT, mediaType: 'font/woff2', content: mathFont() }],
    css,
    mathUrl: MATH_FONT,
  };
}
