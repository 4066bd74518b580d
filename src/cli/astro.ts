import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { siteIntegration } from '../../astro-integration/site-integration.ts';
import type { Site } from '../site/site.ts';

/** Runs Astro in a project of its own, so that the author needs none. */
export async function runAstro(site: Site, base: string, outDir: string): Promise<void> {
  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  const root = mkdtempSync(join(tmpdir(), 'finl-site-'));
  const home = process.cwd();
  try {
    // Astro's own build imports its dependencies from the project.
    symlinkSync(
      join(createRequire(import.meta.url).resolve('astro/package.json'), '../..'),
      join(root, 'node_modules'),
      'junction',
    );
    const { build } = await import('astro');
    process.chdir(root);
    await build({
      root,
      base,
      configFile: false,
      logLevel: 'error',
      cacheDir: join(root, 'cache'),
      vite: { cacheDir: join(root, 'cache/vite') },
      integrations: [siteIntegration(async () => site)],
    });
    process.chdir(home);
    cpSync(join(root, 'dist'), outDir, { recursive: true });
  } finally {
    process.chdir(home);
    rmSync(root, { recursive: true, force: true });
  }
}
