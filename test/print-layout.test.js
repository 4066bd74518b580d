import { describe, expect, test } from 'vitest';
import { findAll } from '../src/document/walk.ts';
import { writePdf } from '../src/pdf/index.ts';
import { bookFrom } from './support/editions.js';
import { figure, printed, prose, runsOf, SENTENCE, withoutInstalledFonts } from './support/print.js';

const { raw } = String;
const GRID = 'page: { size: 6in x 9in }\ntext: { grid: true }';

function offGrid(pages, { size, baseline }) {
  const lines = pages.flat().filter((run) => Math.abs(run.size - size) < 0.01 && run.str.length >= 20);
  expect(lines.length).toBeGreaterThan(15);
  const steps = ({ y }) => (y - lines[0].y) / baseline;
  return lines
    .filter((line) => Math.abs(steps(line) - Math.round(steps(line))) * baseline > 0.05)
    .map(({ str }) => str);
}

withoutInstalledFonts();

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

  test('a framed table leaves the text on the grid', async () => {
    const body = raw`${prose(8)}\fbox{\begin{tabular}{l}a\\\hline b\end{tabular}}\par ${prose(8)}`;
    const { pages, book } = await printed(body, { style: GRID });
    expect(offGrid(pages, book.style.text)).toEqual([]);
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
