import { unzipSync } from 'fflate';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { writeEditions } from '../src/book/editions.ts';
import { loadBook, writeEpub } from '../src/epub/index.ts';
import { listUndescribed } from '../src/images/descriptions.ts';
import { cleanSvg } from '../src/images/svg.ts';
import { bookFrom, epubFiles } from './support/editions.js';
import { epubFaults } from './support/epubcheck.js';

const source = (body, preamble = '') =>
  `\\DocumentType{book}\\title{Tides}${preamble}\n\\begin{document}\n${body}\n\\end{document}`;
const bitmap = (width, height) => sharp({ create: { width, height, channels: 3, background: '#468' } });

async function build(body, { preamble, files, ...options } = {}) {
  const book = await bookFrom({ 'book.finl': source(body, preamble), ...files });
  const bytes = await writeEpub(book, options);
  const texts = epubFiles(bytes);
  return {
    book,
    bytes,
    texts,
    opf: texts['OEBPS/content.opf'],
    rules: book.diagnostics.all.map(({ ruleId }) => ruleId),
  };
}

const images = (bytes) => Object.entries(unzipSync(bytes)).filter(([name]) => name.includes('/images/'));

test('a heading inside a note is not in the navigation', async () => {
  const source = String.raw`\section{One}a\footnote{\section{Inside}b}\section{Two}c`;
  const files = epubFiles(await writeEpub(await bookFrom({ 'a.finl': source })));
  expect(files['OEBPS/nav.xhtml']).toMatch(/One.*Two/s);
  expect(files['OEBPS/nav.xhtml']).not.toContain('Inside');
});

test('the example book is valid, with its landmarks and print pages', async () => {
  const book = await loadBook(new URL('../example-site/book/sundials.finl', import.meta.url).pathname);
  const bytes = (await writeEditions(book, new Set(['pdf', 'epub']))).files.get('epub');
  expect(await epubFaults(bytes)).toEqual([]);
  const nav = epubFiles(bytes)['OEBPS/nav.xhtml'];
  for (const type of ['cover', 'toc', 'bodymatter', 'page-list']) expect(nav).toContain(`epub:type="${type}"`);
});

test.each([
  ['nothing at all', '', '\\title{}'],
  ['an empty chapter with an empty title', '\\tableofcontents\\chapter{}\\chapter*{}\\chapter{Full}Text'],
  [
    'labels with spaces, in any script, that differ only in case',
    '\\chapter{A}\\label{a b}x\\label{A B}y\\label{潮 汐}z\\label{1"<&}\\ref{a b}\\ref{A B}\\ref{潮 汐}\\ref{1"<&}',
  ],
  [
    'notes in a heading, a caption and a note',
    '\\tableofcontents\\listoffigures\\chapter{A\\footnote{one\\footnote{two}}}\\begin{figure}x\\caption{B\\footnote{three}}\\end{figure}',
  ],
  ['control characters', '\\chapter{A\x01B}c\x0cd\ufffe\\verb|\x1b|', '\\author{\x07}'],
  [
    'blocks where a line is expected',
    '\\chapter{\\begin{itemize}\\item a\\end{itemize}}\\href{https://example.org/a b}{\\ref{x}\\footnote{n}}\\label{x}',
  ],
  ['right-to-left text', '\\chapter{المد}والجزر $x^2$', '\\DocumentLanguage{ar}'],
])('a book with %s is valid', async (_, body, preamble) => {
  expect(await epubFaults((await build(body, { preamble })).bytes)).toEqual([]);
});

test('metadata from the preamble reaches the package', async () => {
  const preamble = String.raw`\subtitle{A primer}\author{A. Author \and B. Author}
    \DocumentMetadata{isbn=978-3-16-148410-0, translator=T. Translator, publisher={Salt, Ltd}, published=2026-03,
      rights=CC BY 4.0, description=Why the sea moves., series=Primers, position=2, cover=front, coveralt=A wave}`;
  const { opf, bytes, texts } = await build('Text', {
    preamble,
    files: { 'front.jpg': await bitmap(60, 90).jpeg().toBuffer() },
  });
  expect(await epubFaults(bytes)).toEqual([]);
  for (const held of [
    '>urn:isbn:9783161484100<',
    '>A primer<',
    '>B. Author</dc:creator>',
    '>trl<',
    '>Salt, Ltd<',
    '>2026-03</dc:date>',
    '>Primers<',
    '>CC BY 4.0<',
  ]) {
    expect(opf).toContain(held);
  }
  expect(opf).toMatch(/\.jpg" media-type="image\/jpeg" properties="cover-image"/);
  expect(texts['OEBPS/cover.xhtml']).toContain('alt="A wave"');
});

test.each(['isbn=978-3-16-148410-1', 'published=2026-02-30', 'publsher=Salt'])('%s is an error', async (setting) => {
  expect((await build('Text', { preamble: `\\DocumentMetadata{${setting}}` })).rules).toEqual(['metadata-invalid']);
});

test('the same source gives the same bytes, wherever and whenever it was saved', async () => {
  const [first, second] = [await build('\\chapter{A}$x$'), await build('\\chapter{A}$x$')];
  expect(Buffer.compare(first.bytes, second.bytes)).toBe(0);
});

test('a long chapter is split, and links cross its files', async () => {
  const sections = Array.from(
    { length: 40 },
    (_, at) => `\\section{S}\\label{s${at}}\\ref{s${39 - at}} ${'Slack water. '.repeat(1000)}`,
  );
  const { texts, bytes } = await build(`\\chapter{Long}${sections.join('\n')}`);
  const sizes = Object.entries(texts)
    .filter(([name]) => name.includes('part-'))
    .map(([, text]) => text.length);
  expect(Math.max(...sizes)).toBeLessThan(260_000);
  expect(Object.values(texts).join('').split('Slack water').length - 1).toBe(40_000);
  expect(await epubFaults(bytes)).toEqual([]);
});

test('images are stored once, converted to a core type, and scaled down when huge', async () => {
  const huge = await bitmap(4000, 3000).png().toBuffer();
  const files = { 'a.png': huge, 'b.png': huge, 'c.tiff': await bitmap(8, 8).tiff().toBuffer() };
  const { bytes } = await build('\\includegraphics{a}\\includegraphics{b}\\includegraphics{c.tiff}', { files });
  const stored = await Promise.all(images(bytes).map(([, content]) => sharp(content).metadata()));
  expect(stored.map(({ format }) => format)).toEqual(['png', 'png', 'png']);
  expect(stored[0].width * stored[0].height).toBeLessThan(5_600_000);
  expect(stored[0].width / stored[0].height).toBeCloseTo(4 / 3, 2);
});

test('a damaged image is reported at its place', async () => {
  const { book } = await build('\n\\includegraphics{a}', {
    files: { 'a.png': (await bitmap(80, 80).png().toBuffer()).subarray(0, 60) },
  });
  expect(book.diagnostics.all).toMatchObject([{ ruleId: 'image-unreadable', line: 4 }]);
});

test('an SVG loses its scripts and outside references, and keeps its drawing', async () => {
  const svg = `<!DOCTYPE svg [<!ENTITY ink "#123456">]><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" onload="go()">
    <script>go()</script><style>@import "https://example.org/a.css"; rect { fill: url(https://example.org/b) }</style>
    <image href="https://example.org/c.png"/><a href="javascript:go()"><rect id="r" width="4" height="4" stroke="&ink;"/></a>
    <foreignObject><p xmlns="http://www.w3.org/1999/xhtml">go()</p></foreignObject><use href="#r"/></svg>`;
  const { texts, rules, bytes } = await build('\\includegraphics{a}', { files: { 'a.svg': svg } });
  const [, stored] = Object.entries(texts).find(([name]) => name.endsWith('.svg'));
  expect(stored).not.toMatch(/go\(\)|example\.org/);
  expect(stored).toMatch(/<rect[^>]*stroke="#123456".*<use xlink:href="#r"/s);
  expect(rules).toEqual(['image-unsafe']);
  expect(await epubFaults(bytes)).toEqual([]);
});

test.each([
  '@im@import;port "https://example.org/a.css";',
  'rect { fill: \\75rl(https://example.org/a) }',
  'rect { fill: u\\rl( "https://example.org/a") }',
  '/* url(# */ rect { fill: url(https://example.org/a) }',
  'svg { background: image-set("#a" 1x, "https://example.org/a" 2x) }',
])('an SVG does not reach outside through %s', (css) => {
  const { bytes, removed } = cleanSvg(Buffer.from(`<svg><style>${css}</style></svg>`));
  expect(removed).toBe(true);
  expect(String(bytes)).not.toMatch(/(@import |\(|, )\s*(&quot;|")?https/);
});

test('an SVG keeps its own references and its escapes, and no escape becomes another', () => {
  const css = String.raw`text { fill: url( '#a'); font-family: \5b8b \4f53 ; stroke: \\0 75 rl(a) }`;
  const { bytes, removed } = cleanSvg(Buffer.from(`<svg><style>${css}</style></svg>`));
  expect(removed).toBe(false);
  expect(String(bytes)).toContain(css);
});

test('an SVG of endless declarations is refused at once', () => {
  expect(() => cleanSvg(Buffer.from(`<svg ${'<!DOCTYPE'.repeat(100_000)}`))).toThrow();
});

test('accessibility metadata says only what is so', async () => {
  const files = { 'a.png': await bitmap(8, 8).png().toBuffer() };
  const described = await build('\\includegraphics[alt=A square]{a} $x$', { files });
  expect(described.opf).toMatch(/Sufficient">textual<.*>alternativeText<.*>MathML</s);
  const bare = await build('\\includegraphics{a}', { files });
  expect(bare.opf).not.toMatch(/Sufficient">textual<|alternativeText|MathML|conformsTo/);
  expect(listUndescribed(bare.book.document)).toContain('book.finl:3:1: a');
  expect(listUndescribed(described.book.document)).toBe('');
});

test('formulas are MathML with alternative text, or SVG with their reading', async () => {
  const body = String.raw`$x^2$ and $x^2$, by \ref{b}.\begin{align}a&=b\\c&=d\label{b}\end{align}`;
  expect((await build(body)).texts['OEBPS/part-000.xhtml']).toContain('alttext="x²"');
  const { texts, bytes } = await build(body, { math: 'svg' });
  expect(texts['OEBPS/part-000.xhtml']).toMatch(/<svg[^>]*aria-label="x squared"/);
  expect(texts['OEBPS/part-000.xhtml']).not.toContain('<math');
  expect(await epubFaults(bytes)).toEqual([]);
});
