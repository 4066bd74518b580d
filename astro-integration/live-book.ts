import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import type { AstroConfig, AstroIntegrationLogger, HookParameters } from 'astro';
import { downloadsOf, writeEditions } from '../src/book/editions.ts';
import type { LoadedBook } from '../src/book/load.ts';
import { SEARCH_FOLDER, searchFiles } from '../src/site/search.ts';
import { buildSite, type Site, type SiteFiles, type SiteOptions } from '../src/site/site.ts';
import type { Settings } from './options.ts';
import { type Overlay, overlayFor, plainOverlay } from './overlay.ts';
import { bookError, hasFailed, inProject, readBook, reportOf } from './project.ts';
import { moduleId } from './routes.ts';
import { filesOf, lacksFiles, Watcher } from './watcher.ts';

type Server = HookParameters<'astro:server:setup'>['server'];

const MEDIA_TYPES = new Map(
  Object.entries({
    '.css': 'text/css; charset=utf-8',
    '.epub': 'application/epub+zip',
    '.gif': 'image/gif',
    '.jpg': 'image/jpeg',
    '.js': 'text/javascript',
    '.json': 'application/json',
    '.pdf': 'application/pdf',
    '.png': 'image/png',
    '.svg': 'image/svg+xml',
    '.webp': 'image/webp',
    '.woff2': 'font/woff2',
    '.xml': 'application/xml',
  }),
);

/** One reading of the book. What is slow to make waits until a browser asks for it. */
interface Snapshot {
  book: LoadedBook;
  site: Site;
  search?: Promise<SiteFiles>;
  downloads?: Promise<SiteFiles>;
}

/** A book in the development server: read again at each save, and kept as it was while it has errors. */
export class LiveBook {
  readonly #config: AstroConfig;
  readonly #settings: Settings;
  readonly #options: SiteOptions;
  readonly #logger: AstroIntegrationLogger;
  readonly #watcher = new Watcher(() => this.#refresh());
  readonly #first: Promise<void>;
  #snapshot: Snapshot | undefined;
  #overlay: Overlay | undefined;
  #server: Server | undefined;
  #said = '';

  constructor(config: AstroConfig, settings: Settings, options: SiteOptions, logger: AstroIntegrationLogger) {
    this.#config = config;
    this.#settings = settings;
    this.#options = options;
    this.#logger = logger;
    this.#first = this.#read();
  }

  async site(): Promise<Site> {
    await this.#first;
    if (!this.#snapshot) throw bookError(this.#said);
    return this.#snapshot.site;
  }

  serve(server: Server): void {
    this.#server = server;
    server.ws.on('connection', () => this.#showError());
    server.middlewares.use((request, response, next) => {
      this.#answer(request, response).then((answered) => answered || next(), next);
    });
  }

  close(): void {
    this.#watcher.close();
  }

  async #read(): Promise<void> {
    const settings = this.#settings;
    const before = this.#said;
    try {
      const book = await readBook(this.#config, settings.source, settings);
      const failed = hasFailed(book, settings);
      // A reading that stopped early has not met all the files.
      const earlier = failed && this.#snapshot ? filesOf(this.#snapshot.book) : [];
      this.#watcher.follow([...filesOf(book), ...earlier], lacksFiles(book));
      this.#said = reportOf(book);
      this.#overlay = failed ? overlayFor(book) : undefined;
      if (!failed || !this.#snapshot) {
        const downloads = new Map(settings.editions.map((edition) => [edition, '']));
        this.#snapshot = { book, site: buildSite(book, { ...this.#options, downloads }) };
      }
    } catch (error) {
      this.#said = error instanceof Error ? error.message : String(error);
      this.#overlay = plainOverlay(this.#said);
      const earlier = this.#snapshot ? filesOf(this.#snapshot.book) : [];
      this.#watcher.follow([inProject(this.#config, settings.source), ...earlier], true);
    }
    if (this.#said && this.#said !== before) this.#logger[this.#overlay ? 'error' : 'warn'](`\n${this.#said}\n`);
  }

  async #refresh(): Promise<void> {
    await this.#first;
    await this.#read();
    const server = this.#server;
    if (!server) return;
    if (this.#overlay) return this.#showError();
    const id = `\0${moduleId(this.#settings.route)}`;
    for (const { moduleGraph } of Object.values(server.environments)) {
      for (const [name, module] of moduleGraph.idToModuleMap)
        if (name === id || name.startsWith(`${id}/`)) moduleGraph.invalidateModule(module);
    }
    // Astro 5 forgets the pages of a route only when Vite's own watcher speaks.
    server.watcher.emit('change', inProject(this.#config, this.#settings.source));
    server.ws.send({ type: 'full-reload' });
  }

  #showError(): void {
    if (!this.#overlay) return;
    // Without the flag Astro would take it for an error in JavaScript, and drop the hint and the excerpt.
    const payload = { type: 'error', err: this.#overlay, __isEnhancedAstroErrorPayload: true } as const;
    this.#server?.ws.send(payload);
  }

  async #answer(request: IncomingMessage & { originalUrl?: string }, response: ServerResponse): Promise<boolean> {
    const { pathname } = new URL(request.originalUrl ?? request.url ?? '', 'http://localhost');
    const base = this.#options.base.replace(/\/?$/, '/');
    if (!pathname.startsWith(base) || !extname(pathname)) return false;
    await this.#first;
    const content = await this.#file(decodeURIComponent(pathname.slice(base.length)));
    if (content === undefined) return false;
    response.setHeader('Content-Type', MEDIA_TYPES.get(extname(pathname)) ?? 'application/octet-stream');
    response.setHeader('Cache-Control', /\.(woff2|css)$/.test(pathname) ? 'max-age=600' : 'no-store');
    response.end(content);
    return true;
  }

  async #file(path: string): Promise<Uint8Array | string | undefined> {
    const snapshot = this.#snapshot;
    if (!snapshot) return undefined;
    const { book, site } = snapshot;
    if (path.startsWith(SEARCH_FOLDER)) {
      snapshot.search ??= searchFiles(site.passages(), site.book.language);
      return (await snapshot.search).get(path);
    }
    const edition = this.#settings.editions.find((name) => path === `${book.stem}.${name}`);
    if (!edition) return site.files.get(path);
    snapshot.downloads ??= writeEditions(book, new Set(this.#settings.editions)).then(downloadsOf);
    return (await snapshot.downloads).get(edition);
  }
}
