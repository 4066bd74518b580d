import { authorsOf, type Book } from '../book/book.ts';
import { element } from '../hast/state.ts';
import { toPng } from '../images/bitmaps.ts';
import { type Picture, toPicture } from '../images/pictures.ts';
import { type Item, XHTML } from './items.ts';
import { titleOf } from './package.ts';
import { x, xhtmlFile, xmlFile } from './xml.ts';

/** In pixels: the shape and the size that stores ask for. */
const [WIDTH, HEIGHT] = [1600, 2560];
const MARGIN = 170;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

/** In ems, on the generous side, since the font is not known. */
const widthOf = (text: string) =>
  [...text.replace(/\p{M}/gu, '')].reduce(
    (sum, letter) => sum + (WIDE.test(letter) ? 1 : /\p{Lu}/u.test(letter) ? 0.75 : 0.55),
    0,
  );

function wrap(text: string, ems: number, language: string): string[] {
  const lines = [''];
  for (const { segment, isWordLike } of new Intl.Segmenter(language, { granularity: 'word' }).segment(text)) {
    const line = lines.at(-1) ?? '';
    if (isWordLike && line && widthOf(line + segment) > ems) lines.push(segment);
    else lines[lines.length - 1] = line + segment;
  }
  return lines.map((line) => line.trim());
}

/** Centred lines around `middle`, as large as fits in `room`. */
function lettering(
  text: string,
  largest: number,
  middle: number,
  room: number,
  language: string,
  look: Record<string, string>,
) {
  const fits = (size: number) => {
    const lines = wrap(text, (WIDTH - 2 * MARGIN) / size, language);
    return lines.length * size * 1.2 <= room && lines.every((line) => widthOf(line) * size <= WIDTH - 2 * MARGIN);
  };
  let size = largest;
  while (size > 30 && !fits(size)) size -= 10;
  return wrap(text, (WIDTH - 2 * MARGIN) / size, language).map((line, index, { length }) =>
    x(
      'text',
      {
        ...look,
        x: String(WIDTH / 2),
        y: String(Math.round(middle + (index - length / 2 + 0.8) * size * 1.2)),
        'font-size': String(size),
      },
      line,
    ),
  );
}

function drawCover(book: Book): Uint8Array {
  const { subtitle = '', language } = book.document.metadata;
  const authors = authorsOf(book.document.metadata);
  const band = (y: number, height: number, fill: string) =>
    x('rect', { y: String(y), width: String(WIDTH), height: String(height), fill });
  const text = x('g', { 'font-family': 'Libertinus Serif, Georgia, serif', 'text-anchor': 'middle', fill: '#1f2328' }, [
    ...lettering(titleOf(book).slice(0, 300), 190, subtitle ? 950 : 1100, 760, language, { 'font-weight': 'bold' }),
    ...lettering(subtitle.slice(0, 300), 90, 1500, 300, language, { 'font-style': 'italic' }),
    ...lettering(authors.join(', ').slice(0, 300), 100, 2130, 500, language, { fill: '#fff' }),
  ]);
  const size = { width: String(WIDTH), height: String(HEIGHT), viewBox: `0 0 ${WIDTH} ${HEIGHT}` };
  const shapes = [band(0, HEIGHT, book.style.colors.accent), band(470, 1290, '#fbf8f0'), text];
  return Buffer.from(xmlFile(x('svg', { xmlns: 'http://www.w3.org/2000/svg', ...size }, shapes)));
}

/** The author's cover, or one set from the title. Stores want a bitmap, so an SVG becomes one where that is possible. */
export async function coverPicture(book: Book): Promise<Picture> {
  const own = book.pictures.get(book.document.metadata.cover?.path ?? '');
  if (own?.pixels) return own;
  const svg = own?.bytes ?? drawCover(book);
  try {
    return toPicture(await toPng(svg, WIDTH));
  } catch {
    return toPicture(svg);
  }
}

export function coverPage(book: Book, src: string): Item {
  const { metadata, words } = book.document;
  const alt = metadata.cover?.alt ?? `${words.cover ?? 'Cover'}: ${titleOf(book)}`;
  const image = element('img', { src, alt, role: 'doc-cover', 'epub:type': 'cover' });
  const content = xhtmlFile(titleOf(book), [image], metadata, { className: ['cover'] });
  return { href: 'cover.xhtml', mediaType: XHTML, content, inSpine: true };
}
