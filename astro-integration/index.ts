import { fileURLToPath } from 'node:url';
import type { AstroIntegration } from 'astro';
import { downloadsOf, writeEditions } from '../src/book/editions.ts';
import { loadBook } from '../src/book/load.ts';
import { formatDiagnostics } from '../src/cli/format.ts';
import { buildSite } from '../src/site/site.ts';
import { siteIntegration } from './site-integration.ts';

export interface FinlOptions {
  /** The book's main file, relative to the Astro project. */
  source: string;
}

/** Adds a book to an Astro site, with its EPUB and PDF as downloads. */
export default function finl({ source }: FinlOptions): AstroIntegration {
  return siteIntegration(async (config) => {
    const book = await loadBook(fileURLToPath(new URL(source, config.root)));
    const said = formatDiagnostics(book.diagnostics.all, book.files);
    if (book.diagnostics.failed) throw new Error(said);
    if (said) console.warn(said);
    const editions = await writeEditions(book, new Set(['pdf', 'epub']));
    return buildSite(editions.screenBook, { base: config.base.replace(/\/?$/, '/'), downloads: downloadsOf(editions) });
  });
}
