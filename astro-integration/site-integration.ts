import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration } from 'astro';
import type { Site } from '../src/site/site.ts';
import { templatePath } from '../src/source/templates.ts';

const MODULE = 'virtual:finl/site';

/** Gives Astro a book's pages as routes, and its other files. `makeSite` is called once, when they are first needed. */
export function siteIntegration(makeSite: (config: AstroConfig) => Promise<Site>): AstroIntegration {
  let site: () => Promise<Site>;
  return {
    name: 'finl',
    hooks: {
      'astro:config:setup'({ config, injectRoute, updateConfig }) {
        let made: Promise<Site> | undefined;
        site = () => {
          made ??= makeSite(config);
          return made;
        };
        injectRoute({ pattern: '/[...slug]', entrypoint: templatePath('layouts/route.astro'), prerender: true });
        const plugin = {
          name: 'finl',
          resolveId: (id: string) => (id === MODULE ? `\0${MODULE}` : undefined),
          load: async (id: string) =>
            id === `\0${MODULE}`
              ? `export default JSON.parse(${JSON.stringify(JSON.stringify((await site()).data))})`
              : undefined,
        };
        updateConfig({ vite: { plugins: [plugin] } });
      },
      async 'astro:build:done'({ dir }) {
        for (const [path, content] of (await site()).files) {
          const file = join(fileURLToPath(dir), path);
          await mkdir(dirname(file), { recursive: true });
          await writeFile(file, content);
        }
      },
    },
  };
}
