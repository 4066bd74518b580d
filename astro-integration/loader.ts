import { readdirSync, statSync } from 'node:fs';
import { basename, join, posix, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Loader, LoaderContext } from 'astro/loaders';
import type { LoadedBook } from '../src/book/load.ts';
import { slug } from '../src/resolve/ids.ts';
import { Addresses } from '../src/site/addresses.ts';
import { type Entry, entriesOf } from './entries.ts';
import { type FinlLoaderOptions, type LoaderSettings, loaderSettings } from './options.ts';
import { addressesIn, bookError, hasFailed, inProject, readBook, reportOf } from './project.ts';
import { filesOf, lacksFiles, Watcher } from './watcher.ts';

/** By collection and source. Astro runs a loader anew when the configuration changes. */
const watchers = new Map<string, Watcher>();

const idOf = (path: string) =>
  path
    .replace(/\.[^.]+$/, '')
    .replace(/(^|[\\/])index$/, '')
    .split(sep)
    .map(slug)
    .join('/');

/** A folder's documents, and the folders that they may appear in. As in Astro, `_` in front hides a name. */
function search(folder: string, found = { files: [] as string[], folders: [] as string[] }) {
  found.folders.push(folder);
  for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (/^[._]|^node_modules$/.test(entry.name)) continue;
    if (entry.isDirectory()) search(join(folder, entry.name), found);
    else if (entry.name.endsWith('.finl')) found.files.push(join(folder, entry.name));
  }
  return found;
}

async function readEntries(
  { config, logger }: LoaderContext,
  settings: LoaderSettings,
  watcher?: Watcher,
): Promise<Entry[]> {
  const source = inProject(config, settings.source);
  const isFolder = statSync(source, { throwIfNoEntry: false })?.isDirectory();
  const { files, folders } = isFolder ? search(source) : { files: [source], folders: [] };
  const books = new Map<string, LoadedBook>();
  try {
    for (const file of files) books.set(file, await readBook(config, file, settings));
  } finally {
    const read = [...books.values()];
    watcher?.follow([...files, ...read.flatMap(filesOf)], read.length < files.length || read.some(lacksFiles), folders);
  }
  // A file that another one reads is a part of it, and no document of its own.
  const parts = new Set([...books.values()].flatMap((book) => filesOf(book).slice(1)));
  const addresses = new Addresses(addressesIn(config, settings.route));
  return [...books].flatMap(([file, book]) => {
    if (parts.has(filesOf(book)[0] ?? '')) return [];
    if (hasFailed(book, settings)) throw bookError(reportOf(book));
    if (book.diagnostics.all.length > 0) logger.warn(`\n${reportOf(book)}\n`);
    book.writeLock();
    const prefix = isFolder
      ? [settings.prefix, idOf(relative(source, file))].filter(Boolean).join('/')
      : (settings.prefix ?? idOf(basename(file)));
    return entriesOf(book, prefix, settings.split, addresses);
  });
}

async function store(context: LoaderContext, entries: readonly Entry[], key: string): Promise<void> {
  const { store, meta, config, collection } = context;
  const before = new Set<string>(JSON.parse(meta.get(key) ?? '[]'));
  const groups = new Set(entries.map(({ id }) => posix.dirname(id)));
  const now = new Set<string>();
  const folder = relative(fileURLToPath(config.root), fileURLToPath(new URL(`content/${collection}`, config.srcDir)));
  for (const { id, data, body, html, headings } of entries) {
    if (now.has(id) || (store.has(id) && !before.has(id)))
      throw bookError(`Two entries of the collection "${collection}" have the id "${id}".`);
    now.add(id);
    // Starlight groups its sidebar by these paths, so each entry gets the one that it would have as a file.
    const filePath = `${folder.split(sep).join('/')}/${id}${groups.has(id) ? '/index' : ''}.finl`;
    store.set({
      id,
      data: await context.parseData({ id, data, filePath }),
      body,
      filePath,
      digest: context.generateDigest({ data, html, filePath }),
      rendered: { html, metadata: { headings } },
    });
  }
  for (const id of before) if (!now.has(id) && store.get(id)?.filePath?.endsWith('.finl')) store.delete(id);
  meta.set(key, JSON.stringify([...now]));
}

/** Puts finl documents into a content collection, a page to an entry. */
export function finlLoader(options: FinlLoaderOptions): Loader {
  const settings = loaderSettings(options);
  const key = `finl:1:${settings.source}`;
  return {
    name: 'finl',
    async load(context) {
      // Astro's own loaders remove every entry that is not theirs, so they go first.
      await options.beside?.load(context);
      if (!options.beside) context.store.clear();
      const own = new Set<string>(JSON.parse(context.meta.get(key) ?? '[]'));
      const kept = [...own].filter((id) => context.store.get(id)?.filePath?.endsWith('.finl'));
      context.meta.set(key, JSON.stringify(kept));
      if (!context.watcher) return store(context, await readEntries(context, settings), key);

      const refresh = async () => {
        try {
          await store(context, await readEntries(context, settings, watcher), key);
        } catch (error) {
          context.logger.error(`\n${error instanceof Error ? error.message : error}\n`);
        }
      };
      const watcher = new Watcher(refresh);
      const name = `${context.config.root} ${context.collection} ${key}`;
      watchers.get(name)?.close();
      watchers.set(name, watcher);
      await refresh();
    },
  };
}
