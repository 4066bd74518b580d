import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { extractText, getDocumentProxy } from 'unpdf';
import { onTestFinished } from 'vitest';
import { loadBook } from '../../src/book/load.ts';

/** A folder with these files in it, removed when the test ends. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'finl-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Loads the first of the files as a book. */
export function bookFrom(files, options = {}) {
  const root = folderWith(files);
  return loadBook(join(root, Object.keys(files)[0]), { root, ...options });
}

export const spaced = (text) =>
  text
    .normalize('NFC')
    .replace(/\u00ad\s*/g, '')
    .replace(/\s+/g, ' ')
    .trim();

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: '\u00a0' };

/** What a reader sees of some HTML. */
export function visibleText(html) {
  return spaced(
    html
      .replace(/<(head|script|style|template|annotation)\b.*?<\/\1>/gs, '')
      .replace(
        /<\/?(p|li|dt|dd|td|th|div|section|aside|figure|figcaption|caption|pre|br|blockquote|h\d)\b("[^"]*"|[^>"])*>/g,
        ' ',
      )
      .replace(/<("[^"]*"|[^>"])*>/g, '')
      .replace(/&(?:#x([\da-f]+)|(\w+));/gi, (all, hex, name) =>
        hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : (ENTITIES[name] ?? all),
      ),
  );
}

/** Each page's printed number and text. */
export async function pdfPages(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  const labels = await pdf.getPageLabels();
  const { text } = await extractText(pdf);
  return text.map((page, index) => ({ folio: labels?.[index] ?? String(index + 1), text: spaced(page) }));
}

/** The text files of an EPUB, by path. */
export function epubFiles(bytes) {
  const entries = Object.entries(unzipSync(bytes)).filter(([name]) => /\.(xhtml|opf|ncx|css|xml|svg)$/.test(name));
  return Object.fromEntries(entries.map(([name, content]) => [name, strFromU8(content)]));
}
