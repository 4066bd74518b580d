import { getDocumentProxy } from 'unpdf';
import { afterEach, beforeEach, vi } from 'vitest';
import { loadBook } from '../../src/book/load.ts';
import { writePdf } from '../../src/pdf/index.ts';
import { bookFrom } from './editions.js';

const { raw } = String;
export const SENTENCE =
  'The shadow of a stick moves across level ground while observers measure its length and direction. ';
export const prose = (sentences) => `${SENTENCE.repeat(sentences)}\n\n`;
const BOX = '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100"><rect width="100" height="100"/></svg>';

/** Each page's runs of text, with their places in points from its top left. */
export async function runsOf(bytes) {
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

/** No test may depend on the machine's fonts. */
export function withoutInstalledFonts() {
  beforeEach(() => vi.stubEnv('FINL_FONT_PATH', ''));
  afterEach(() => vi.unstubAllEnvs());
}

export async function printed(body, { style = '', preamble = '', type = 'book', files = {}, options, change } = {}) {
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

export const figure = (placement, name, height = '2in') =>
  raw`\begin{figure}[${placement}]\includegraphics[height=${height}]{box.svg}\caption{${name}}\end{figure}`;
