import { fileURLToPath } from 'node:url';
import { getDocumentProxy } from 'unpdf';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { loadBook } from '../src/book/load.ts';
import { findAll } from '../src/document/walk.ts';
import { layOutParagraph, writePdf } from '../src/pdf/index.ts';
import { manageable } from '../src/pdf/pieces.ts';
import { bookFrom, pdfPages } from './support/editions.js';

const { raw } = String;
const EXAMPLE = fileURLToPath(new URL('../example-site/book/sundials.finl', import.meta.url));
const SENTENCE = 'The shadow of a stick moves across level ground while observers measure its length and direction. ';
const prose = (sentences) => `${SENTENCE.repeat(sentences)}\n\n`;
const BOX = '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100"><rect width="100" height="100"/></svg>';
const GRID = 'page: { size: 6in x 9in }\ntext: { grid: true }';

// No test may depend on the machine's fonts.
beforeEach(() => vi.stubEnv('FINL_FONT_PATH', ''));
afterEach(() => vi.unstubAllEnvs());

/** Each page's runs of text, with their places in points from its top left. */
async function runsOf(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    const shown = items.filter(({ str }) => str.trim());
    pages.push(
      shown.map(({ str, width, transform: [size, , , , x, y] }) => ({
        str,
        size,
        x,
        y: page.view[3] - y,
        width,
        page: number,
      })),
    );
  }
  return pages;
}

async function printed(body, { style = '', preamble = '', type = 'book', files = {}, options, change } = {}) {
  const source = raw`\documentclass{${type}}\usepackage{graphicx}${preamble}\begin{document}${'\n'}${body}\end{document}`;
  const book = await bookFrom(
    { 'main.tex': source, 'own.yaml': `extends: finl:${type}\n${style}`, 'box.svg': BOX, ...files },
    {},
  ).then(({ root }) => loadBook(`${root}/main.tex`, { root, style: `${root}/own.yaml` }));
  change?.(book);
  const { bytes, folios } = writePdf(book, options);
  const pages = await runsOf(bytes);
  const find = (text) => pages.flat().find(({ str }) => str.includes(text));
  const said = book.diagnostics.all.map(({ line, ruleId, message, hint }) => `${line} ${ruleId} ${message} ${hint}`);
  return { book, bytes, folios, pages, find, said, file: Buffer.from(bytes).toString('latin1') };
}

function offGrid(pages, { size, baseline }) {
  const lines = pages.flat().filter((run) => Math.abs(run.size - size) < 0.01 && run.str.length >= 20);
  expect(lines.length).toBeGreaterThan(15);
  const steps = ({ y }) => (y - lines[0].y) / baseline;
  return lines
    .filter((line) => Math.abs(steps(line) - Math.round(steps(line))) * baseline > 0.05)
    .map(({ str }) => str);
}

const figure = (placement, name, height = '2in') =>
  raw`\begin{figure}[${placement}]\includegraphics[height=${height}]{box.svg}\caption{${name}}\end{figure}`;

describe('the grid', () => {
  const mixed = raw`\chapter{One}${prose(4)}\section{A heading that is long enough to need a second line of its own}${prose(2)}
    \[ \frac{a}{b} \]${prose(2)}\begin{itemize}\item ${prose(1)}\item ${prose(1)}\end{itemize}${figure('t', 'Top', '1.23in')}
    $\displaystyle\sum_1^n$ ${prose(3)}\begin{verbatim}code\end{verbatim}${prose(2)}\vspace{5pt}${prose(2)}
    \begin{tabular}{l}${'row\\\\'.repeat(45)}\end{tabular}${prose(3)}\includegraphics[height=31pt]{box.svg} ${prose(9)}`;

  test.each([GRID, 'page: { size: letter, columns: 2 }\ntext: { grid: true }'])('holds with %j', async (style) => {
    const { pages, book } = await printed(mixed, { style });
    expect(offGrid(pages, book.style.text)).toEqual([]);
  });

  test('is not kept unless the style asks', async () => {
    const { pages, book } = await printed(mixed);
    expect(offGrid(pages, book.style.text)).not.toEqual([]);
  });

  test('spacing is from baseline to baseline', async () => {
    const style = 'headings: { section: { before: 40pt, after: 25pt } }';
    const { find } = await printed(raw`Before.\section*{Title}After.`, { style });
    expect(find('Title').y - find('Before').y).toBeCloseTo(40, 1);
    expect(find('After').y - find('Title').y).toBeCloseTo(25, 1);
  });
});

describe('columns', () => {
  const feet = (page, middle) =>
    [true, false].map((left) =>
      Math.max(...page.filter(({ x, str }) => x < middle === left && /[a-z]{3}/.test(str)).map(({ y }) => y)),
    );

  test('end level under a title that spans them', async () => {
    const preamble = raw`\title{A Title That Is Too Wide for One Column}\author{A. Author}`;
    const { pages, find } = await printed(raw`\maketitle ${prose(6).repeat(3)}`, {
      type: 'article',
      style: 'page: { columns: 2 }',
      preamble,
    });
    const [left, right] = feet(pages[0], 297);
    expect(pages).toHaveLength(1);
    expect(Math.abs(left - right)).toBeLessThan(30);
    expect(find('A Title').str).toContain('One Column');
  });

  test('change within a page', async () => {
    const body = raw`Before.\begin{multicols}{2}${prose(8)}\end{multicols}After.`;
    const { pages, find } = await printed(body, { preamble: raw`\usepackage{multicol}` });
    const [left, right] = feet(
      pages[0].filter(({ str }) => !/Before|After/.test(str)),
      252,
    );
    expect(Math.abs(left - right)).toBeLessThan(15);
    expect(find('After')).toMatchObject({ page: 1 });
    expect(find('After').y).toBeGreaterThan(Math.max(left, right) + 10);
  });
});

describe('floats', () => {
  test('go where they are asked to, in order, and never above their chapter’s title', async () => {
    const body = raw`\chapter{Title}${prose(2)}${figure('t', 'Alpha', '1in')}${prose(40)}${figure('p', 'Beta')}${figure('t', 'Gamma')}${prose(50)}`;
    const { find, pages } = await printed(body);
    expect(find('Alpha').y).toBeGreaterThan(find('shadow').y);
    expect(pages[find('Beta').page - 1].some(({ str }) => str.includes('shadow'))).toBe(false);
    expect(find('Gamma').page).toBe(find('Beta').page + 1);
    expect(find('Gamma').y).toBeLessThan(260);
  });

  test('stand where they are written if they fit, and let the text pass if not', async () => {
    const fits = await printed(`First.\n\n${figure('ht', 'Alpha')}\n\nSecond.`);
    expect(fits.find('Alpha').y).toBeGreaterThan(fits.find('First').y);
    expect(fits.find('Second').y).toBeGreaterThan(fits.find('Alpha').y);
    const late = await printed(`${prose(22)}${figure('ht', 'Alpha', '4in')}Second.`);
    expect([late.find('Second').page, late.find('Alpha').page]).toEqual([1, 2]);
  });

  test('a long table breaks, and repeats its head', async () => {
    const body = raw`\begin{table}\begin{tabular}{l}Head\\${'row\\\\'.repeat(60)}Last\end{tabular}\end{table}`;
    const change = ({ document }) => Object.assign(findAll(document, 'tableRow')[0], { head: true });
    const { pages, find } = await printed(body, { change });
    expect(find('Last').page).toBe(2);
    expect(pages[1].some(({ str }) => str === 'Head')).toBe(true);
  });

  test('nothing runs off the page, and each thing that would is reported at its line', async () => {
    const table = raw`\begin{tabular}{${'l'.repeat(14)}}${Array(14).fill('1234567').join('&')}\end{tabular}`;
    const body = [
      table,
      raw`\begin{verbatim}${'abc '.repeat(50)}end\end{verbatim}`,
      raw`\includegraphics[width=20in]{box.svg}`,
      'x'.repeat(200),
    ];
    const { pages, said, find } = await printed(body.join('\n\n'), { style: 'page: { twoSided: false }' });
    expect(Math.max(...pages.flat().map(({ x, width }) => x + width))).toBeLessThan(6 * 72 + 3);
    expect(find('end')).toBeDefined();
    expect(said.map((line) => line.split(' ', 4).join(' ')).sort()).toEqual([
      '2 too-wide This table',
      '4 too-wide This listing',
      '6 too-wide This picture',
    ]);
  });
});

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

describe('fonts', () => {
  test('a character with no font is reported at its place, with a font to install', async () => {
    const { said, book } = await printed('Ελληνικά, русский, עברית and 中');
    expect(said).toEqual([expect.stringMatching(/^2 glyph-missing .*中 \(U\+4E2D\).*Noto Serif CJK SC/)]);
    expect(book.diagnostics.all[0].column).toBe(30);
  });

  test('a style names fonts from an npm package', async () => {
    const style = 'text: { font: STIX Two Math }\nfonts: { files: ["npm:@fontsource/stix-two-math"] }';
    const { file, said } = await printed(raw`Text and \textsf{sans žluťoučký}.`, { style });
    expect(said).toEqual([]);
    expect(file).toMatch(/BaseFont \/\w+\+STIXTwoMath/);
    expect(file).toMatch(/BaseFont \/\w+\+LibertinusSans/);
  });

  test('a font that is not there is reported', async () => {
    const { said, find } = await printed('Text.', {
      style: 'text: { font: Nonesuch }\nfonts: { files: ["npm:nonesuch-font"] }',
    });
    expect(said).toEqual([
      expect.stringContaining('npm install nonesuch-font'),
      expect.stringContaining('no font Nonesuch'),
    ]);
    expect(find('Text')).toBeDefined();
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

describe('hard input', () => {
  test('a picture that Typst cannot read costs only itself', async () => {
    const files = { 'bad.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><g></svg>' };
    const { said, find } = await printed(raw`Before.\begin{quote}\includegraphics{bad.svg} \emph{After.}\end{quote}`, {
      files,
    });
    expect(said).toEqual([expect.stringMatching(/^2 (print-simplified|image-unreadable) /)]);
    expect(find('After')).toBeDefined();
  });

  test('deep nesting, page breaks in boxes and code-like text all print', async () => {
    const deep = raw`${raw`\begin{quote}\begin{itemize}\item `.repeat(40)}core${raw`\end{itemize}\end{quote}`.repeat(40)}`;
    const { find, said } = await printed(raw`${deep}\parbox{1in}{a\newpage\chapter{b}} \verb|"); #panic("|`);
    expect(find('core')).toBeDefined();
    expect(find('#panic(')).toBeDefined();
    expect(said.filter((line) => line.includes('print-simplified'))).toEqual([expect.stringContaining('too deeply')]);
  });
});

describe('a wide margin', () => {
  const style = 'page: { size: 8in x 10in, margins: { inner: 1in, outer: 3in } }';
  const wide = (name) =>
    raw`\begin{figure*}[h]${name}left\hfill ${name}right\par\rule{1pt}{1in}\par ${name}end\end{figure*}`;

  test('takes wide figures, on whichever side it is', async () => {
    const { find } = await printed(raw`${wide('odd')}\newpage${wide('even')}`, { style });
    expect(find('oddleft').x).toBeCloseTo(72, 0);
    expect(find('oddright').x).toBeGreaterThan(6 * 72);
    expect(find('evenleft').x).toBeLessThan(72);
    expect(find('evenright').x + find('evenright').width).toBeCloseTo(7 * 72, 0);
  });

  test('takes the fullwidth of a Tufte class', async () => {
    const book = await bookFrom({
      'main.tex': raw`\documentclass{tufte-handout}\begin{document}\noindent\hfill Narrow
        \begin{fullwidth}\noindent\hfill Broad\par\vfill Foot\end{fullwidth}\end{document}`,
    });
    const [page] = await runsOf(writePdf(book).bytes);
    const find = (text) => page.find(({ str }) => str.includes(text));
    expect(find('Broad').x - find('Narrow').x).toBeGreaterThan(144);
    expect(find('Foot').y).toBeGreaterThan(600);
  });

  test('keeps its notes clear of them', async () => {
    const { find } = await printed(raw`Text\marginpar{Aside ${SENTENCE.repeat(2)}}${'\n\n'}${wide('one')}`, { style });
    expect(find('Aside').x).toBeGreaterThan(5 * 72);
    expect(find('Aside').y).toBeGreaterThan(find('oneend').y);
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

  test('a framed table leaves the text on the grid', async () => {
    const body = raw`${prose(8)}\fbox{\begin{tabular}{l}a\\\hline b\end{tabular}}\par ${prose(8)}`;
    const { pages, book } = await printed(body, { style: GRID });
    expect(offGrid(pages, book.style.text)).toEqual([]);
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

test('a paragraph of thousands of runs is set in pieces, and keeps every word in order', async () => {
  const words = Array.from({ length: 4000 }, (_, at) => `w${at}`);
  const book = await bookFrom({ 'a.finl': words.map((word) => raw`\emph{${word}} and`).join(' ') });
  expect(manageable(findAll(book.document, 'paragraph')[0].children).length).toBeGreaterThan(1);
  const pages = await pdfPages(writePdf(book).bytes);
  expect(pages.flatMap(({ text }) => text.match(/w\d+/g))).toEqual(words);
});
