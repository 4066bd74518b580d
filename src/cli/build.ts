import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { downloadsOf, EXTENSIONS, writeEditions } from '../book/editions.ts';
import { type LoadedBook, loadBook } from '../book/load.ts';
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
} as const;

/** Says what is being done, on a terminal only. */
function progress(step: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${step && `${step}…`}`);
}

async function writeInto(
  folder: string,
  book: LoadedBook,
  wanted: ReadonlySet<string>,
  base: string,
): Promise<Outcome> {
  const editions = await writeEditions(book, wanted, progress);
  for (const [edition, content] of editions.files)
    writeFileSync(join(folder, `${book.stem}.${EXTENSIONS[edition]}`), content);
  const page = (id: string) => editions.folios?.get(id);
  if (!wanted.has('site')) return { page };
  progress('Building the site');
  const site = (await import('../site/site.ts')).buildSite(editions.screenBook, {
    base,
    downloads: downloadsOf(editions),
  });
  await (await import('./astro.ts')).runAstro(site, base, join(folder, 'site'));
  return { page, href: site.href };
}

export default async function build(args: string[]): Promise<number> {
  const { file, values } = parseCommand(args, OPTIONS);
  const wanted = new Set(values.to.split(',').map((name) => name.trim()));
  const unknown = [...wanted].find((name) => !EDITIONS.includes(name));
  if (unknown !== undefined)
    throw new UsageError(`There is no edition "${unknown}". The editions are ${EDITIONS.join(', ')}`);
  const base = `/${values.base}/`.replace(/\/+/g, '/');
  const restyle = styleChanges(values);

  progress(`Reading ${file}`);
  const book = await loadBook(file, values).finally(() => progress(''));
  book.style = restyle(book.style);
  if (hasFailed(book, values.strict)) return conclude(book, values);
  const staging = new Staging(values.out);
  try {
    const outcome = await writeInto(staging.folder, book, wanted, base).finally(() => progress(''));
    const status = conclude(book, { ...values, ...outcome });
    if (status === 0) for (const path of staging.commit()) console.log(`Wrote ${path}`);
    return status;
  } finally {
    staging.discard();
  }
}
