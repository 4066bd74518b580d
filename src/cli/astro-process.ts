import module from 'node:module';
import type { AstroIntegration } from 'astro';
import { injectRoutes, modulePlugin } from '../../astro-integration/routes.ts';
import type { Pages } from './astro.ts';
import { projectConfig, removeProject } from './astro-project.ts';

/** The process that `startAstro` forks. Astro needs the book only when it comes to list the pages. */

const KEY = 'finl.pages';
const root = process.cwd();

Object.assign(globalThis, { [Symbol.for(KEY)]: new Promise<Pages>((resolve) => process.once('message', resolve)) });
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
process.send?.('built');
