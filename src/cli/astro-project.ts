import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { AstroInlineConfig } from 'astro';

/** An empty Astro project in a temporary folder, so that the author needs none. */

const PREFIX = 'finl-site-';
const INNER = 'in';

function astroManifest(): string {
  try {
    return createRequire(import.meta.url).resolve('astro/package.json');
  } catch {
    throw new Error('The site needs Astro. Install it beside finl: npm install astro');
  }
}

/**
 * What Astro builds imports Astro's dependencies from the project. So the project lies below a link to each
 * `node_modules` that Astro itself would search, in the same order, however the package manager laid them out.
 */
export function createProject(): string {
  const searched = createRequire(astroManifest()).resolve.paths('astro') ?? [];
  let root = realpathSync(mkdtempSync(join(tmpdir(), PREFIX)));
  for (const modules of searched.filter((path) => basename(path) === 'node_modules' && existsSync(path)).reverse()) {
    symlinkSync(modules, join(root, 'node_modules'), 'junction');
    root = join(root, INNER);
    mkdirSync(root);
  }
  mkdirSync(join(root, 'src/pages'), { recursive: true });
  writeFileSync(join(root, 'package.json'), '{"type":"module"}');
  writeFileSync(join(root, 'tsconfig.json'), '{}');
  return root;
}

export function removeProject(root: string): void {
  if (basename(root) === INNER) removeProject(dirname(root));
  else if (basename(root).startsWith(PREFIX)) rmSync(root, { recursive: true, force: true, maxRetries: 3 });
}

export const projectConfig = (root: string): AstroInlineConfig => ({
  root,
  configFile: false,
  cacheDir: join(root, 'cache'),
  devToolbar: { enabled: false },
  image: { service: { entrypoint: 'astro/assets/services/noop', config: {} } },
  vite: { cacheDir: join(root, 'cache/vite'), css: { postcss: {} }, build: { assetsInlineLimit: 0 } },
});
