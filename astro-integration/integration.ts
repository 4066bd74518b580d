import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration, AstroIntegrationLogger } from 'astro';
import { downloadsOf, writeEditions } from '../src/book/editions.ts';
import { searchFiles } from '../src/site/search.ts';
import { buildSite, type Site, type SiteOptions } from '../src/site/site.ts';
import { writeFiles } from '../src/site/write.ts';
import { templatePath } from '../src/source/templates.ts';
import { LiveBook } from './live-book.ts';
import { type FinlOptions, integrationSettings, type Settings } from './options.ts';
import { addressesIn, bookError, hasFailed, inProject, readBook, reportOf } from './project.ts';
import { injectRoutes, moduleId, modulePlugin } from './routes.ts';

const routesByIntegration = new WeakMap<AstroIntegration, string>();

function hasNotFoundPage(config: AstroConfig): boolean {
  const pages = new URL('pages/', config.srcDir);
  return (
    config.integrations.some(({ name }) => name === '@astrojs/starlight') ||
    (existsSync(pages) && readdirSync(pages).some((name) => /^404(\.|$)/.test(name)))
  );
}

const siteOptions = (config: AstroConfig, { route, split, search }: Settings): SiteOptions => ({
  ...addressesIn(config, route),
  origin: config.site,
  split,
  search,
});

async function finishedSite(config: AstroConfig, settings: Settings, logger: AstroIntegrationLogger): Promise<Site> {
  const book = await readBook(config, settings.source, settings);
  if (hasFailed(book, settings)) throw bookError(reportOf(book));
  const editions = await writeEditions(book, new Set(['site', ...settings.editions]));
  if (hasFailed(book, settings)) throw bookError(reportOf(book));
  if (book.diagnostics.all.length > 0) logger.warn(`\n${reportOf(book)}\n`);
  book.writeLock();
  return buildSite(editions.screenBook, { ...siteOptions(config, settings), downloads: downloadsOf(editions) });
}

/** An expression for a value. Vite and Astro replace words of their own even inside strings, so it shows them none. */
function sealed(value: unknown): string {
  const ascii = JSON.stringify(value).replace(
    /[\x80-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `JSON.parse(atob("${btoa(ascii)}"))`;
}

/** A module for each page, so that the development server writes only the page that is asked for. */
function moduleSource(site: Site, route: string, part: string): string {
  if (part) return `export default ${sealed(site.html(Number(part)))};`;
  const pages = site.book.pages.map((_, index) => `() => import(${JSON.stringify(`${moduleId(route)}/${index}`)})`);
  return `const book = ${sealed(site.book)};
const pages = [${pages.join(',\n')}];
export const getBook = async () => book;
export const getHtml = async (index) => (await pages[index]()).default;`;
}

/** Adds a book to an Astro site, with its EPUB and PDF as downloads. */
export function finl(options: FinlOptions): AstroIntegration {
  const settings = integrationSettings(options);
  const { route } = settings;
  let live: LiveBook | undefined;
  let built: Site | undefined;
  let config: AstroConfig;

  const integration: AstroIntegration = {
    name: 'finl',
    hooks: {
      'astro:config:setup'(setup) {
        const project = setup.config;
        if (project.integrations.filter((other) => routesByIntegration.get(other) === route).length > 1)
          throw bookError(`Two books have the route /${route}. Give each a \`route\` of its own.`);
        const located = (path: string) => {
          if (!path.startsWith('.')) return path;
          if (!existsSync(inProject(project, path))) throw bookError(`Cannot find ${path}, which finl() names.`);
          return inProject(project, path);
        };
        injectRoutes(setup, {
          route,
          notFound: settings.notFound ?? (route === '' && !hasNotFoundPage(project)),
          components: Object.fromEntries(
            Object.entries(settings.components).map(([name, path]) => [name, located(path)]),
          ),
          css: settings.css.map(located),
        });
        const plugin = {
          ...modulePlugin(route, async (part) => {
            const site = built ?? (await live?.site());
            return site ? moduleSource(site, route, part) : 'export const getBook = undefined, getHtml = undefined;';
          }),
          // The layouts' scripts lie outside the project wherever finl is linked or installed globally.
          configResolved({ server }: { server: { fs: { allow: string[] } } }) {
            server.fs.allow.push(templatePath('').replaceAll('\\', '/'));
          },
        };
        setup.updateConfig({ vite: { plugins: [plugin] } });
      },
      'astro:config:done'(done) {
        config = done.config;
      },
      'astro:server:setup'({ server, logger }) {
        live?.close();
        live = new LiveBook(config, settings, siteOptions(config, settings), logger);
        live.serve(server);
        server.httpServer?.once('close', live.close.bind(live));
      },
      async 'astro:build:start'({ logger }) {
        built = await finishedSite(config, settings, logger);
      },
      // Adapters copy the output in `astro:build:done`, so the files must be there before.
      async 'astro:build:generated'({ dir }) {
        if (!built) return;
        const folder = join(fileURLToPath(dir), route);
        writeFiles(built.files, folder);
        if (settings.search) writeFiles(await searchFiles(built.passages(), built.book.language), folder);
      },
    },
  };
  routesByIntegration.set(integration, route);
  return integration;
}
