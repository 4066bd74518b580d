import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'unified';
import type { Book } from '../book/book.ts';
import { DOWNLOADS, downloadsOf, type EditionHooks, EXTENSIONS, writeEditions } from '../book/editions.ts';
import type { Site } from '../site/site.ts';
import type { AstroRun } from './astro.ts';
import { EDITION_FLAGS, styleChanges } from './edition-flags.ts';
import { conclude, hasFailed, type Outcome } from './report.ts';
import { Staging } from './staging.ts';
import { parseCommand, READING_OPTIONS, UsageError } from './usage.ts';

const EDITIONS = ['site', ...Object.keys(EXTENSIONS)];

const OPTIONS = {
  ...READING_OPTIONS,
  ...EDITION_FLAGS,
  to: { type: 'string', default: 'site,epub,pdf' },
  out: { type: 'string', default: 'dist' },
  base: { type: 'string', default: '/' },
  url: { type: 'string' },
  plugin: { type: 'string', multiple: true },
} as const;

interface SiteJob {
  base: string;
  origin?: string;
  astro: AstroRun;
}

/** Says what is being done, on a terminal only. */
function progress(step: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${step && `${step}…`}`);
}

function editionsIn(list: string): Set<string> {
  const wanted = new Set(list.split(',').map((name) => name.trim()));
  const unknown = [...wanted].find((name) => !EDITIONS.includes(name));
  if (unknown !== undefined)
    throw new UsageError(`There is no edition "${unknown}". The editions are ${EDITIONS.join(', ')}`);
  return wanted;
}

async function startSite(path: string, url: string | undefined): Promise<SiteJob> {
  if (url !== undefined && !(/^https?:/.test(url) && URL.canParse(url)))
    throw new UsageError(`--url is an address such as https://example.org, not "${url}"`);
  if (/[?#\\:]|(^|\/)\.\.?(\/|$)/.test(path)) throw new UsageError(`--base is a path such as /book/, not "${path}"`);
  const [base, origin] = [`/${path}/`.replace(/\/+/g, '/'), url && new URL(url).origin];
  const { startAstro } = await import('./astro.ts');
  return { base, origin, astro: startAstro(base, { url: origin }) };
}

async function importPlugin(file: string): Promise<Plugin> {
  const { default: plugin } = await import(pathToFileURL(file).href).catch((error: Error) => {
    throw new UsageError(`Cannot load the plugin ${file}: ${error.message}`);
  });
  if (typeof plugin !== 'function') throw new UsageError(`The default export of ${file} is not a plugin`);
  return plugin;
}

async function saveEditions(folder: string, book: Book, wanted: ReadonlySet<string>, hooks?: EditionHooks) {
  const editions = await writeEditions(book, wanted, { progress, ...hooks });
  for (const [edition, content] of editions.files)
    writeFileSync(join(folder, `${book.stem}.${EXTENSIONS[edition]}`), content);
  return editions;
}

/** Astro's process indexes the site while the PDF is laid out, and renders it while the EPUB is written. */
async function writeInto(folder: string, book: Book, wanted: ReadonlySet<string>, job?: SiteJob): Promise<Outcome> {
  if (!job) {
    const { folios } = await saveEditions(folder, book, wanted);
    return { page: (id) => folios?.get(id) };
  }
  const { astro, base, origin } = job;
  const { buildSite, sitePassages } = await import('../site/site.ts');
  astro.index({ passages: sitePassages(book, { base }), language: book.document.metadata.language });
  // The pages link to the downloads before those are written.
  const downloads = new Map(DOWNLOADS.filter((edition) => wanted.has(edition)).map((edition) => [edition, '']));
  let built: Site | undefined;
  const siteOf = (screenBook: Book) => (built ??= buildSite(screenBook, { base, origin, downloads }));
  const editions = await saveEditions(folder, book, wanted, {
    beforeScreens: (screenBook) => astro.render(siteOf(screenBook)),
  });
  progress('Building the site');
  const site = siteOf(editions.screenBook);
  for (const [extension, content] of downloadsOf(editions)) site.files.set(`${book.stem}.${extension}`, content);
  await astro.finish(site, join(folder, 'site'));
  return { page: (id) => editions.folios?.get(id), href: site.href };
}

export default async function build(args: string[]): Promise<number> {
  const { file, values } = parseCommand(args, OPTIONS);
  const wanted = editionsIn(values.to);
  const restyle = styleChanges(values);
  const plugins = await Promise.all((values.plugin ?? []).map(importPlugin));
  // Astro starts first, to have the other core while the book is read and laid out.
  const site = wanted.has('site') ? await startSite(values.base, values.url) : undefined;
  let staging: Staging | undefined;
  try {
    progress(`Reading ${file}`);
    const { loadBook } = await import('../book/load.ts');
    const book = await loadBook(file, { ...values, plugins }).finally(() => progress(''));
    if (hasFailed(book, values.strict)) return conclude(book, values);
    book.style = restyle(book.style);
    staging = new Staging(values.out);
    const outcome = await writeInto(staging.folder, book, wanted, site).finally(() => progress(''));
    const status = conclude(book, { ...values, ...outcome });
    if (status !== 0) return status;
    for (const path of staging.commit()) console.log(`Wrote ${path}`);
    book.writeLock();
    return 0;
  } finally {
    staging?.discard();
    await site?.astro.stop();
  }
}
