import { authorsOf } from '../book/book.ts';
import { readTemplate } from '../source/templates.ts';
import { toPoints } from '../style/values.ts';
import { dictionary, literal, pt, string } from './code.ts';
import type { Fonts } from './fonts/index.ts';
import type { Job } from './job.ts';
import { languageSettings } from './language.ts';
import { pageScope } from './write.ts';

const TEMPLATES = ['base', 'inline', 'math', 'blocks', 'lists', 'pages'];

function sheetCode(job: Job): string {
  const { sheet, style } = job;
  const { face, margin } = sheet;
  const lengths = {
    'full-width': style.page.size.width,
    'full-height': style.page.size.height,
    height: sheet.height,
    top: sheet.top,
    inner: sheet.inner,
    outer: sheet.outer,
    gutter: sheet.gutter,
    slug: sheet.slug,
    'mark-gap': sheet.markGap,
    ascent: face.ascent,
    descent: face.descent,
    indent: toPoints(style.text.indent, style.text),
    'paragraph-gap': pageScope(job).paragraphs.gap,
    'header-gap': toPoints(style.header.distance, style.text) - face.ascent,
    'footer-gap': toPoints(style.footer.distance, style.text) - face.descent,
  };
  return dictionary({
    ...Object.fromEntries(Object.entries(lengths).map(([name, value]) => [name, pt(value)])),
    margin: dictionary({ width: pt(margin.width), gap: pt(margin.gap) }),
  });
}

/** The Typst program that sets `statements` on the book's pages. */
export function typstSource(job: Job, fonts: Fonts, statements: string): string {
  const { style, book } = job;
  const { title, language, direction, description, keywords = [] } = book.document.metadata;
  const about = dictionary({
    title: title ? string(title) : style.pdf.accessible ? string(book.stem) : 'none',
    authors: literal(authorsOf(book.document.metadata)),
    description: literal(description),
    keywords: literal(keywords),
    language: dictionary(languageSettings(language, direction)),
    direction: string(direction),
    links: style.pdf.profile === 'screen',
    cropMarks: style.pdf.profile === 'print' && style.pdf.cropMarks,
  });
  return [
    `#let fonts = ${fonts.code}`,
    `#let style = ${literal(style)}`,
    '#(style.text.font = fonts.text)',
    `#let book = ${about}`,
    `#let sheet = ${sheetCode(job)}`,
    ...TEMPLATES.map((name) => readTemplate(`typst/${name}.typ`)),
    '#show: whole-book',
    `#{\n${statements}\n}`,
  ].join('\n');
}
