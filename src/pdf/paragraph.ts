import { parse } from 'yaml';
import type { Book } from '../book/book.ts';
import type { Document } from '../document/tree.ts';
import { text as textNode } from '../document/walk.ts';
import { compile } from '../images/typst.ts';
import { directionOf } from '../resolve/locale.ts';
import { Diagnostics } from '../source/diagnostics.ts';
import { readTemplate } from '../source/templates.ts';
import { styleSchema } from '../style/schema.ts';
import { pt } from './code.ts';
import { fontsFor } from './fonts/index.ts';
import { Job } from './job.ts';
import { typstSource } from './source.ts';
import { pageScope } from './write.ts';

export interface ParagraphOptions {
  /** The width of a line, in points. */
  width: number;
  /** A font family that is bundled or installed. The default is Libertinus Serif. */
  font?: string;
  /** In points. The default is 11. */
  size?: number;
  /** A BCP 47 tag, which chooses the hyphenation and the direction. The default is `en`. */
  language?: string;
  /** The default is true. */
  justify?: boolean;
  /** By default, justified text is hyphenated. */
  hyphenate?: boolean;
}

export interface Line {
  /** Without the space or the added hyphen at its end. */
  text: string;
  /** Where it begins and ends in the paragraph's text, as for `String.prototype.slice`. */
  start: number;
  end: number;
  /** Whether a hyphen was added because it ends inside a word. */
  hyphenated: boolean;
}

const SHOWN = /[^\p{White_Space}\p{Cc}\p{Default_Ignorable_Code_Point}]/gu;
const SELECTABLE = /<h5:div class="tsel"[^>]*>([^<]*)</g;

/** With pages one line tall, each page's text is a line. */
function drawnLines(book: Book, text: string, width: number): string[] {
  const job = new Job(book);
  const fonts = fontsFor(book);
  const body = { ...pageScope(job), width }.inline([textNode(text)]);
  const page = `set page(width:${pt(width)},height:baseline,margin:0pt)`;
  const hyphens = `set text(costs:(widow:0%,orphan:0%),hyphenate:${book.style.text.hyphenate})`;
  const laidOut = compile(typstSource(job, fonts, `${page};${hyphens};par(${body})`), [], fonts.engine);
  const [, ...pages] = fonts.engine.svg(laidOut).split('<g class="typst-page"');
  return pages.map((svg) => [...svg.matchAll(SELECTABLE)].map(([, run = '']) => run.replace(/&#?\w+;/g, '&')).join(''));
}

/** Breaks plain text into lines, exactly as a paragraph of a book would be. */
export function layOutParagraph(text: string, options: ParagraphOptions): Line[] {
  const { width, size = 11, language = 'en', justify = true, hyphenate = justify } = options;
  for (const [name, value] of Object.entries({ width, size }))
    if (!(value > 0 && Number.isFinite(value))) throw new RangeError(`The ${name} must be a number of points above 0`);
  const diagnostics = new Diagnostics('paragraph');
  const document: Document = {
    type: 'document',
    metadata: { type: 'book', language, direction: directionOf(language), contributors: [], contentsDepth: 0 },
    words: {},
    labels: [],
    children: [{ type: 'paragraph', children: [textNode(text)] }],
  };
  const usual = styleSchema.parse(parse(readTemplate('styles/book.yaml')));
  const font = options.font ?? usual.text.font;
  const style = { ...usual, text: { ...usual.text, font, size, baseline: 1.2 * size, justify, hyphenate } };
  const book = { stem: 'paragraph', document, style, pictures: new Map(), date: new Date(0), diagnostics };

  const characters = [...text.matchAll(SHOWN)];
  let next = 0;
  return drawnLines(book, text.replace(/[ \t\r\n]+/g, ' ').trim(), width).flatMap((drawn) => {
    const shown = drawn.match(SHOWN) ?? [];
    const addsHyphen = shown.at(-1) === '-' && characters[next + shown.length - 1]?.[0] !== '-';
    const own = characters.slice(next, next + shown.length - (addsHyphen ? 1 : 0));
    const [first, last] = [own[0], own.at(-1)];
    next += own.length;
    if (!first || !last) return [];
    const [start, end] = [first.index, last.index + last[0].length];
    return { text: text.slice(start, end), start, end, hyphenated: addsHyphen || /\u00ad\s*$/.test(drawn) };
  });
}
