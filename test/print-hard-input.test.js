import { describe, expect, test } from 'vitest';
import { findAll, plainText } from '../src/document/walk.ts';
import { manageable } from '../src/pdf/endless.ts';
import { writePdf } from '../src/pdf/index.ts';
import { bookFrom, pdfPages } from './support/editions.js';
import { printed, SENTENCE, withoutInstalledFonts } from './support/print.js';

const { raw } = String;

withoutInstalledFonts();

describe('hard input', () => {
  test('a picture that Typst cannot read costs only itself', async () => {
    const files = { 'bad.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><g></svg>' };
    const { said, find } = await printed(raw`Before.\begin{quote}\includegraphics{bad.svg} \emph{After.}\end{quote}`, {
      files,
    });
    expect(said).toEqual([expect.stringMatching(/^2 (print-simplified|image-unreadable) /)]);
    expect(find('After')).toBeDefined();
  });

  test.each([
    ['text', 'ж'.repeat(34_000)],
    ['tied words', 'ж~'.repeat(17_000)],
    ['a formula', raw`$\mathrm{${'é'.repeat(34_000)}}$`],
  ])('a run of over 64 KB in %s does not end the process', async (_, run) => {
    const pages = await pdfPages(writePdf(await bookFrom({ 'a.finl': `${run}\n\nAfter.` })).bytes);
    expect(pages.at(-1).text).toContain('After.');
  });

  test('deep nesting, page breaks in boxes and code-like text all print', async () => {
    const deep = raw`${raw`\begin{quote}\begin{itemize}\item `.repeat(40)}core${raw`\end{itemize}\end{quote}`.repeat(40)}`;
    const { find, said } = await printed(raw`${deep}\parbox{1in}{a\newpage\chapter{b}} \verb|"); #panic("|`);
    expect(find('core')).toBeDefined();
    expect(find('#panic(')).toBeDefined();
    expect(said.filter((line) => line.includes('print-simplified'))).toEqual([expect.stringContaining('too deeply')]);
  });

  test.each([
    ['tables', raw`\begin{tabular}{p{9in}}`, raw`\end{tabular}`],
    ['formulas', raw`$x+\text{\emph{a} `, '}$'],
  ])('%s inside each other are measured only so deep', async (_, open, close) => {
    const { find, said } = await printed(`${open.repeat(20)}core${close.repeat(20)}`, {
      preamble: raw`\usepackage{amsmath}`,
    });
    expect(find('core')).toBeDefined();
    expect(said).toContainEqual(expect.stringContaining('too deeply'));
  });

  test('margin notes inside margin notes all print, once', async () => {
    const names = Array.from({ length: 8 }, (_, at) => `note${at}`);
    const { pages } = await printed(`Text${names.map((name) => raw`\marginpar{${name} `).join('')}${'}'.repeat(8)}`);
    expect(
      pages
        .flat()
        .flatMap(({ str }) => str.match(/note\d/g) ?? [])
        .sort(),
    ).toEqual(names);
  });
});

describe('an endless paragraph', () => {
  const words = Array.from({ length: 2500 }, (_, at) => `w${at}`);
  const cut = async (source) => {
    const { document } = await bookFrom({ 'a.finl': source });
    return manageable(findAll(document, 'paragraph')[0].children);
  };

  test('is set in pieces, and keeps every word in order', async () => {
    const book = await bookFrom({ 'a.finl': words.map((word) => raw`\emph{${word}} and`).join(' ') });
    const pages = await pdfPages(writePdf(book).bytes);
    expect(pages.flatMap(({ text }) => text.match(/w\d+/g))).toEqual(words);
  });

  test('is cut between words, inside a style too', async () => {
    const parts = await cut(raw`\textbf{${words.map((word) => raw`(\emph{${word}}),`).join(' ')}}`);
    expect(parts.map(([{ type }]) => type)).toEqual(['strong', 'strong']);
    for (const part of parts) expect(plainText(part)).toMatch(/^\(w\d+\),.*\),$/);
  });

  test('is cut at a line break, if it has them, and else wherever it must be', async () => {
    const parts = await cut(words.map((word) => `${word} and more`).join(raw`\\`));
    expect(parts.map((part) => /^w\d+ .* more$/.test(plainText(part)))).toEqual([true, true]);
    expect(parts.flat().filter(({ type }) => type === 'lineBreak')).toHaveLength(words.length - 2);
    const unspaced = await cut('x'.repeat(60_000));
    expect(unspaced.map((part) => plainText(part).length)).toEqual([24_000, 24_000, 12_000]);
  });

  test('is not one that only has a long note', async () => {
    expect(await cut(raw`Short\footnote{${SENTENCE.repeat(5000)}} text.`)).toHaveLength(1);
  });

  test('of code has evenly spaced lines', async () => {
    const lines = words.slice(0, 1010);
    const { pages } = await printed(`\\begin{verbatim}\n${lines.join('\n')}\n\\end{verbatim}`, {
      style: 'text: { paragraphs: 30pt }',
    });
    const code = pages.map((page) => page.filter(({ str }) => str.startsWith('w')));
    expect(code.flat().map(({ str }) => str)).toEqual(lines);
    const steps = code.flatMap((page) => page.slice(1).map(({ y }, at) => y - page[at].y));
    expect(Math.max(...steps) - Math.min(...steps)).toBeLessThan(0.01);
  });
});
