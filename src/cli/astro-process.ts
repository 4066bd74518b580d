import { readFileSync } from 'node:fs';
import module from 'node:module';
import { join } from 'node:path';
import type { AstroIntegration } from 'astro';
import { injectRoutes, modulePlugin } from '../../astro-integration/routes.ts';
import { searchFiles } from '../site/search.ts';
import { writeFiles } from '../site/write.ts';
import type { Pages, Searchable } from './astro.ts';
import { projectConfig, removeProject } from './astro-project.ts';

/** The process that `startAstro` forks. Astro needs the book only when it comes to list the pages. */

const KEY = 'finl.pages';
const root = process.cwd();

const received = <Message>(type: 'string' | 'object') =>
  new Promise<Message>((resolve) =>
    process.on('message', (message: Message) => typeof message === type && resolve(message)),
  );

Object.assign(globalThis, { [Symbol.for(KEY)]: received<Pages>('object') });
const search = received<string>('string').then((file) => {
  const { passages, language }: Searchable = JSON.parse(readFileSync(file, 'utf8'));
  return searchFiles(passages, language);
});
// The command has been interrupted.
process.once('disconnect', () => {
  removeProject(root);
  process.exit(1);
});
process.on('SIGINT', () => {});

const source = `const pages = globalThis[Symbol.for('${KEY}')];
export const getBook = async () => (await pages).book;
export const getHtml = async (index) => (await pages).html[index];`;

const integration: AstroIntegration = {
  name: 'finl',
  hooks: {
    'astro:config:setup'(setup) {
      injectRoutes(setup, { route: '', notFound: true });
      setup.updateConfig({ vite: { plugins: [modulePlugin('', () => source)] } });
    },
  },
};

module.enableCompileCache?.();
const { build } = await import('astro');
const { base, site }: { base: string; site?: string } = JSON.parse(process.argv[2] ?? '');
await build({ ...projectConfig(root), base, site, logLevel: 'error', integrations: [integration] });
writeFiles(await search, join(root, 'dist'));
process.send?.('built');
