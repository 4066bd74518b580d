import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeEditions } from '../src/book/editions.ts';
import { findAll, walk } from '../src/document/walk.ts';
import { align } from '../src/page-map/align.ts';
import { bookFrom, pdfPages } from './support/editions.js';

const source = (body, preamble = '') =>
  `\\DocumentType{book}\\title{Map}${preamble}\\begin{document}\n${body}\n\\end{document}`;

/** Words that occur once each, and that print cannot hyphenate. */
function wordMaker(prefix = 'w') {
  let count = 0;
  return (many) => Array.from({ length: many }, () => `${prefix}${++count}x`).join(' ');
}

/** The running text of the screen editions, cut at the markers. */
function markedPages(document) {
  const pages = new Map();
  let folio;
  walk(document, (node) => {
    if (node.type === 'pageMarker') {
      folio = node.folio;
      pages.set(folio, '');
    } else if (folio && node.type === 'text') pages.set(folio, pages.get(folio) + node.value);
    else if (folio && ['paragraph', 'codeLine', 'heading'].includes(node.type))
      pages.set(folio, `${pages.get(folio)} `);
    return node.type !== 'note';
  });
  return pages;
}

async function mapOf(text, style) {
  const book = await bookFrom({ 'map.finl': text, 'own.yaml': style ?? '' });
  expect(book.diagnostics.all.filter(({ severity }) => severity === 'error')).toEqual([]);
  const { files, screenBook } = await writeEditions(book, new Set(['pdf', 'site']));
  return {
    book,
    document: screenBook.document,
    marked: markedPages(screenBook.document),
    printed: await pdfPages(files.get('pdf')),
  };
}

/** Each page has the same words between its markers as it has in print, as read by another PDF reader. */
function expectAgreement({ marked, printed }, pattern, fewestPages) {
  const wordsOf = (text) => text.match(pattern) ?? [];
  const inPrint = printed.map(({ folio, text }) => [folio, wordsOf(text)]).filter(([, words]) => words.length > 0);
  expect(inPrint.length).toBeGreaterThanOrEqual(fewestPages);
  expect(inPrint.map(([folio]) => [folio, wordsOf(marked.get(folio) ?? '')])).toEqual(inPrint);
}

describe('the page map', () => {
  test('is exact to the word, among notes, floats, lists, code and tables', async () => {
    const [words, aside] = [wordMaker(), wordMaker('n')];
    const lines = (count, line) => Array.from({ length: count }, line).join('\n');
    const map = await mapOf(
      source(String.raw`\frontmatter\chapter{Before}${words(700)}
        \mainmatter\chapter{One}${words(200)}\footnote{${aside(500)}} \emph{${words(500)}}
        \begin{figure}[t]${aside(80)}\caption{${aside(9)}}\end{figure}

        ${words(600)}\section{Two}\begin{enumerate}${lines(40, () => `\\item ${words(25)}`)}\end{enumerate}
\begin{verbatim}
${lines(90, () => words(3))}
\end{verbatim}
        \begin{tabular}{ll}${lines(70, () => `${words(1)} & ${words(2)}\\\\`)}\end{tabular}`),
    );
    expectAgreement(map, /w\d+x/g, 10);
    expect([...map.marked.keys()]).toEqual(expect.arrayContaining(['i', 'ii', '1', '2']));
    const ids = findAll(map.document, 'pageMarker').map(({ id }) => id);
    expect(ids).toEqual([...map.marked.keys()].map((folio) => `page-${folio}`));
  });

  test.each([
    ['for a printer, which has no tags', 'pdf: { profile: print }'],
    ['in two columns', 'page: { columns: 2 }'],
  ])('reads a PDF %s', async (_, style) => {
    const words = wordMaker();
    const sections = Array.from({ length: 9 }, () => `\\section{Same title}${words(130)}\n\n${words(170)}`);
    expectAgreement(
      await mapOf(
        source(`\\chapter{One}${sections.join('')}`, '\\DocumentStyle{./own.yaml}'),
        `extends: finl:book\n${style}`,
      ),
      /w\d+x/g,
      4,
    );
  });

  test('keeps its place in text that repeats itself', async () => {
    const paragraph = `${'all work and no play '.repeat(23)}end\\footnote{A dull boy.}\n\n`;
    const map = await mapOf(source(`\\chapter{One}${paragraph.repeat(45)}`));
    expectAgreement(map, /\b(work|play|end)/g, 5);
  });

  test('reads right-to-left text', async () => {
    // The bundled font has Hebrew. Each word is a number spelt in its letters.
    const word = (number) => [...String(number + 100)].map((digit) => 'אבגדהוזחטי'[digit]).join('');
    const body = Array.from({ length: 2400 }, (_, at) => (at % 8 ? word(at) : `w${at}x`)).join(' ');
    const map = await mapOf(source(body, '\\DocumentLanguage{he}'));
    const sorted = (text) => (text.match(/w\d+x/g) ?? []).sort();
    expect(map.printed.length).toBeGreaterThan(2);
    for (const { folio, text } of map.printed) expect(sorted(map.marked.get(folio) ?? '')).toEqual(sorted(text));
  });

  test('marks a page that begins with a formula before the formula, and a blank page not at all', async () => {
    const { document } = await mapOf(
      source(
        String.raw`\chapter{One}First words.\clearpage\[ \frac{a}{b} \] More words.\clearpage Last.\chapter{Two}End.`,
      ),
    );
    const types = document.children[0].children.map(({ type }) => type);
    expect(types[types.indexOf('equation') - 1]).toBe('pageMarker');
    expect(findAll(document, 'pageMarker').map(({ folio }) => folio)).toEqual(['1', '2', '3', '5']);
  });

  test('takes no id that a label has', async () => {
    const { document } = await mapOf(source(String.raw`\chapter{One}Some words\label{page 1} here.`));
    expect(findAll(document, 'pageMarker').map(({ id }) => id)).toEqual(['print-page-1']);
  });

  test('changes neither the PDF nor the tree that it was made from', async () => {
    const book = await bookFrom({ 'map.finl': source(`\\chapter{One}${wordMaker()(900)}`) });
    const before = structuredClone(book.document);
    const pdfWith = async (...others) => (await writeEditions(book, new Set(['pdf', ...others]))).files.get('pdf');
    expect(Buffer.compare(await pdfWith('html'), await pdfWith())).toBe(0);
    expect(book.document).toEqual(before);
  });
});

describe('a count of pages', () => {
  const counting = source(String.raw`\chapter{One}It has \pageref{LastPage} pages.\clearpage Two.\clearpage Three.`);

  test('is the figure of the PDF that is built with it', async () => {
    const { marked, book } = await mapOf(counting);
    expect(marked.get('1')).toContain('It has 3 pages.');
    expect(book.diagnostics.all).toEqual([]);
  });

  test('is reported without one', async () => {
    const book = await bookFrom({ 'map.finl': counting });
    await writeEditions(book, new Set(['html']));
    expect(book.diagnostics.all.map(({ ruleId }) => ruleId)).toEqual(['page-count-unknown']);
  });
});

test('what two texts are said to share is in both, and in order', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'c', 'abcabcabcabc'), maxLength: 200, size: 'max' });
  const property = fc.property(text, text, text, (start, end, extra) => {
    const [own, printed] = [start + end, start + extra + end];
    let [here, there] = [0, 0];
    for (const match of align(own, printed)) {
      expect(match.source >= here && match.printed >= there).toBe(true);
      [here, there] = [match.source + match.length, match.printed + match.length];
      expect(own.slice(match.source, here)).toBe(printed.slice(match.printed, there));
    }
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});
