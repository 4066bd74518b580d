import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { loadBook } from '../src/book/load.ts';
import { layOutParagraph, writePdf } from '../src/pdf/index.ts';
import { pdfPages } from './support/editions.js';
import { printed, prose, runsOf, SENTENCE, withoutInstalledFonts } from './support/print.js';

const { raw } = String;
const EXAMPLE = fileURLToPath(new URL('../example-site/book/sundials.finl', import.meta.url));

withoutInstalledFonts();

describe('furniture', () => {
  test('a novel has its preliminaries, opens chapters on the right and leaves blank pages blank', async () => {
    const preamble = raw`\title{Tides}\author{A. Author}`;
    const body = raw`\frontmatter\maketitle\mainmatter\chapter{Ebb}Low.\chapter{Flood}High.`;
    const change = ({ document }) => Object.assign(document.metadata, { rights: 'No rights reserved' });
    const { bytes } = await printed(body, { preamble, change, style: 'title: { halfTitle: true }' });
    const pages = await pdfPages(bytes);
    expect(pages.map(({ folio }) => folio)).toEqual(['i', 'ii', 'iii', 'iv', '1', '2', '3']);
    const texts = ['^Tides$', '^$', '^Tides A. Author', '^No rights reserved$', 'Ebb Low. 1$', '^$', 'Flood High. 3$'];
    for (const [index, { text }] of pages.entries()) expect(text).toMatch(new RegExp(texts[index]));
  });

  test('running heads name the chapter on the left and the section on the right, in mirrored margins', async () => {
    const body = raw`\chapter{Tides}\section{Ebb}${prose(75)}\section{Flood}${prose(20)}`;
    const { pages, find } = await printed(body, { style: 'page: { margins: { inner: 100pt, outer: 50pt } }' });
    const head = (page) =>
      page
        .filter(({ y }) => y < 60)
        .map(({ str }) => str)
        .join(' ');
    expect(find('Flood').page).toBe(3);
    expect(pages.slice(0, 3).map(head)).toEqual([
      '',
      expect.stringMatching(/^2 1\s+Tides$/),
      expect.stringMatching(/^1.2\s+Flood 3$/),
    ]);
    expect(pages.slice(0, 2).map((page) => Math.round(Math.min(...page.map(({ x }) => x))))).toEqual([100, 50]);
  });

  test('margin notes stand in the outer margin, one below the other', async () => {
    const { find } = await printed(raw`A\marginpar{first} b\marginpar{second}\newpage C\marginpar{third}`);
    expect(find('first').x).toBeGreaterThan(6 * 72);
    expect(find('second').y - find('first').y).toBeGreaterThan(9);
    expect(find('third').x).toBeLessThan(72);
  });

  test('a drop capital has lines beside it', async () => {
    const { pages } = await printed(raw`\lettrine[lines=3]{W}{hen} ${prose(5)}`, {
      preamble: raw`\usepackage{lettrine}`,
    });
    const [initial, ...text] = pages[0];
    const starts = [...Map.groupBy(text, ({ y }) => Math.round(y)).values()].map(([first]) => first);
    expect(starts.slice(0, 4).map(({ x }) => x > initial.x + initial.width)).toEqual([true, true, true, false]);
    expect(initial.y).toBeCloseTo(starts[2].y, 1);
  });

  test('a long line of verse is indented where it turns over', async () => {
    const { pages, find } = await printed(raw`\begin{verse}${SENTENCE}\\Short\end{verse}`);
    const [first, turned] = pages[0];
    expect(turned.x).toBeGreaterThan(first.x + 10);
    expect(find('Short').x).toBeCloseTo(first.x, 1);
    expect(find('Short').y - turned.y).toBeCloseTo(13.5, 1);
  });

  test('a reference in words knows where its target is', async () => {
    const body = raw`\section{S}\label{a}Same\vpageref[ here]{a}.\newpage Next\vpageref{a}.\newpage Far\vpageref{a}.`;
    const { bytes } = await printed(body, { type: 'article', preamble: raw`\usepackage{varioref}` });
    const texts = (await pdfPages(bytes)).map(({ text }) => text);
    for (const [index, wanted] of [/Same here/, /Next on the (previous|preceding) page/, /Far on page 1/].entries())
      expect(texts[index]).toMatch(wanted);
  });

  test('the index merges runs of pages and keeps ranges', async () => {
    const marks = [
      raw`\index{sun}\index{sun}\index{moon|(}`,
      raw`\index{sun}\index{moon|)}`,
      raw`\index{sun}`,
      '',
      raw`\index{sun}`,
      raw`\index{sun}`,
    ];
    const body = `${marks.map((mark) => `Page${mark}`).join(raw`\newpage `)}\\printindex`;
    const { bytes } = await printed(body, { preamble: raw`\usepackage{makeidx}\makeindex` });
    expect((await pdfPages(bytes)).at(-1).text).toContain('moon, 1–2 sun, 1–3, 5, 6');
  });
});

describe('profiles', () => {
  test('screen, accessible and print have the same lines, and the same source gives the same bytes', async () => {
    const book = await loadBook(EXAMPLE);
    const screen = writePdf(book).bytes;
    const accessible = writePdf(book, { accessible: true }).bytes;
    const print = writePdf(book, { profile: 'print', bleed: 9, cropMarks: true }).bytes;
    const [first, ...others] = await Promise.all([screen, accessible, print].map(runsOf));
    const lines = (pages, slug) =>
      pages.map((page) =>
        [...Map.groupBy(page, ({ y }) => Math.round((y - slug) * 7)).values()].map(
          (runs) => `${Math.round(runs[0].x - slug)} ${runs.map(({ str }) => str.replaceAll(' ', '')).join('')}`,
        ),
      );
    expect(lines(others[0], 0)).toEqual(lines(first, 0));
    expect(lines(others[1], 27)).toEqual(lines(first, 0));
    expect(book.diagnostics.all).toEqual([]);
    expect(Buffer.compare(writePdf(await loadBook(EXAMPLE)).bytes, screen)).toBe(0);

    const has = (part) => [screen, accessible, print].map((bytes) => Buffer.from(bytes).includes(part));
    expect(has('/Subtype /Link')).toEqual([true, true, false]);
    expect(has('/StructTreeRoot')).toEqual([true, true, false]);
    expect(has('pdfuaid')).toEqual([false, true, false]);
    expect(has('/TrimBox [27.000 27.000')).toEqual([false, false, true]);
  });

  test('PDF/UA lists the images that lack alternative text', async () => {
    const body = raw`\subsection{Deep}\includegraphics[alt={A box}]{box.svg} $x$\footnote{Note.}${'\n'}\includegraphics{box.svg}`;
    const { said, file } = await printed(body, { options: { accessible: true } });
    expect(said).toEqual([expect.stringMatching(/^3 image-undescribed .*box.svg/)]);
    expect(file).toContain('pdfuaid');
  });
});

describe('small things', () => {
  test('displays can stand at the left, and so can their numbers', async () => {
    const body = raw`\noindent Text\begin{equation}\text{Formula}\end{equation}`;
    const offsets = async (settings) => {
      const { find } = await printed(body, { type: 'article', style: `equations: { ${settings} }` });
      return ['Formula', '(1)'].map((text) => Math.round(find(text).x - find('Text').x));
    };
    const [centre, right] = await offsets('');
    expect(await offsets('numbers: left')).toEqual([centre, 0]);
    expect(await offsets('align: left')).toEqual([29, right]);
  });

  test('a range of one page is worded as one page', async () => {
    const { pages } = await printed(raw`A\label{a} B\label{b} on pages~\pageref{a}--\pageref{b}.

      See pp.~\pageref{a} and~\pageref{b}.

      It is on pages~\pageref{a}--\pageref{c}.\newpage C\label{c}`);
    const words = pages[0].map(({ str }) => str.replace(/\s/g, '')).join('');
    expect(words).toContain('onpage1.Seep.1.Itisonpages1–2.');
  });

  test('room that clears an initial is not added to its depth', async () => {
    const body = raw`\lettrine[lines=3]{A}{t} last:\par\vspace{2em}Next`;
    const { find, book } = await printed(body, { preamble: raw`\usepackage{lettrine}` });
    expect(find('Next').y - find('last').y).toBeCloseTo(3 * book.style.text.baseline, 0);
  });

  test('a short display runs beside a wrapped figure, or else follows it', async () => {
    const beside = (height) =>
      printed(raw`\begin{wrapfigure}{r}{1in}\rule{1in}{${height}}\end{wrapfigure}Before \[\text{Sum}\] after.`, {
        preamble: raw`\usepackage{wrapfig}`,
      });
    const [tall, short] = [await beside('2in'), await beside('10pt')];
    expect(tall.find('after').y - tall.find('Before').y).toBeLessThan(72);
    expect(short.find('Sum').x).toBeGreaterThan(tall.find('Sum').x + 36);
  });

  test('a framed box keeps its leading and its alignment', async () => {
    const { find, book } = await printed(raw`Beside \fbox{\parbox[t]{1in}{First\\Second}}`);
    expect(find('First').y).toBeCloseTo(find('Beside').y, 1);
    expect(find('Second').y - find('First').y).toBeCloseTo(book.style.text.baseline, 1);
  });

  test('a frame around a table is as wide as the table', async () => {
    const { find } = await printed(raw`Text\par\noindent\fbox{\begin{tabular}{l}Cell\end{tabular}}`);
    expect(find('Cell').x - find('Text').x).toBeLessThan(20);
  });

  test('the last line of the contents is not alone on its page', async () => {
    const style = 'page: { size: 5in x 3in, margins: { top: 0.5in, bottom: 0.5in } }';
    const lastPages = [];
    for (const count of [6, 7, 8, 9]) {
      const sections = Array.from({ length: count }, (_, index) => raw`\section{Entry${index}}`).join('');
      const { find } = await printed(raw`\tableofcontents\newpage${sections}`, { style, type: 'article' });
      expect(find(`Entry${count - 1}`).page).toBe(find(`Entry${count - 2}`).page);
      lastPages.push(find(`Entry${count - 1}`).page);
    }
    expect(new Set(lastPages)).toEqual(new Set([1, 2]));
  });
});

describe('layOutParagraph', () => {
  test('gives lines that hold the whole text, and more of them the narrower it is', () => {
    const text = SENTENCE.repeat(3);
    const [narrow, wide] = [90, 300].map((width) => layOutParagraph(text, { width }));
    expect(narrow.length).toBeGreaterThan(2 * wide.length);
    expect(narrow.map((line) => line.text + (line.hyphenated ? '' : ' ')).join('')).toBe(text);
    for (const line of narrow) expect(text.slice(line.start, line.end)).toBe(line.text);
  });

  test('hyphenates by language, or not at all', () => {
    const lines = (options) => layOutParagraph('Donaudampfschifffahrt', { width: 70, language: 'de', ...options });
    expect(lines()).toMatchObject([
      { text: 'Donaudampf', hyphenated: true },
      { text: 'schifffahrt', hyphenated: false },
    ]);
    expect(lines({ hyphenate: false })).toHaveLength(1);
    expect(() => lines({ width: 0 })).toThrow(RangeError);
  });
});
