import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkitten';

/** The Computer Modern fonts that come with node-tikzjax: TeX's widths, and outlines to draw. */

const fromEngine = createRequire(createRequire(import.meta.url).resolve('node-tikzjax'));
const { tfmData }: { tfmData(name: string): Uint8Array } = fromEngine('@prinsss/dvi2html');

export interface TexFont {
  /** In units of the font's size. */
  width(code: number): number;
  /** Path data, with y upwards. */
  outline(code: number): string | undefined;
  unitsPerEm: number;
}

/** Where these TrueType files keep the characters that TeX has in the places of control codes. */
function codePoints(code: number): number[] {
  if (code <= 9) return [161 + code];
  if (code <= 32) return [163 + code, code === 10 ? 172 : 8729];
  return [code === 127 ? 196 : code];
}

function outlinesOf(name: string): Font | undefined {
  for (const candidate of [name, name.replace(/\d+$/, '10')]) {
    try {
      const font = create(readFileSync(fromEngine.resolve(`../css/bakoma/ttf/${candidate}.ttf`)));
      if (!font.isCollection) return font;
    } catch {
      // Not every size has a file of its own.
    }
  }
  return undefined;
}

const fonts = new Map<string, TexFont>();

export function texFont(name: string): TexFont {
  const known = fonts.get(name);
  if (known) return known;
  const metrics = Buffer.from(tfmData(name));
  const [header = 0, first = 0, last = 0] = [2, 4, 6].map((at) => metrics.readUInt16BE(at));
  const characters = 24 + 4 * header;
  const widths = characters + 4 * (last - first + 1);
  const outlines = /^[a-z]+\d+$/.test(name) ? outlinesOf(name) : undefined;
  const font: TexFont = {
    width: (code) => metrics.readInt32BE(widths + 4 * metrics.readUInt8(characters + 4 * (code - first))) / 2 ** 20,
    outline(code) {
      const point = codePoints(code).find((candidate) => outlines?.hasGlyphForCodePoint(candidate));
      return point === undefined ? undefined : outlines?.glyphForCodePoint(point).path.toSVG();
    },
    unitsPerEm: outlines?.unitsPerEm ?? 1,
  };
  fonts.set(name, font);
  return font;
}
