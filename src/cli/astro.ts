import { fork } from 'node:child_process';
import { cpSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SiteBook } from '../site/data.ts';
import type { Site } from '../site/site.ts';
import { writeFiles } from '../site/write.ts';
import { createProject, removeProject } from './astro-project.ts';

/** What Astro's process waits for. */
export interface Pages {
  book: SiteBook;
  html: string[];
}

export interface AstroRun {
  /** Hands Astro the site, and writes it to a folder. */
  finish(site: Site, outDir: string): Promise<void>;
  /** Ends the run, finished or not. */
  stop(): void;
}

const LONGEST_COMPLAINT = 4000;

/**
 * Starts Astro in a process of its own, where it compiles the layout while the book is read and laid out. `url` is
 * the scheme and host that the site is published at.
 */
export function startAstro(base: string, { url }: { url?: string } = {}): AstroRun {
  const root = createProject();
  const script = fileURLToPath(new URL(`astro-process${extname(import.meta.url)}`, import.meta.url));
  const child = fork(script, [JSON.stringify({ base, site: url })], {
    cwd: root,
    env: { ...process.env, NODE_ENV: 'production', ASTRO_TELEMETRY_DISABLED: '1' },
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let said = '';
  child.stderr?.on('data', (chunk) => {
    said = (said + chunk).slice(-LONGEST_COMPLAINT);
  });
  const succeeded = new Promise<boolean>((resolve) => {
    child.once('message', () => resolve(true));
    child.once('close', () => resolve(false));
    child.on('error', () => resolve(false));
  });
  let stopped = false;

  return {
    async finish(site, outDir) {
      const search = site.search();
      const html: string[] = [];
      for (const index of site.book.pages.keys()) {
        html.push(site.html(index));
        // Lets the search index go on meanwhile.
        await new Promise(setImmediate);
      }
      child.send({ book: site.book, html } satisfies Pages, () => {});
      writeFiles(site.files, outDir);
      writeFiles(await search, outDir);
      if (!(await succeeded)) throw new Error(`Astro could not build the site.\n${said.trim()}`);
      cpSync(join(root, 'dist'), outDir, { recursive: true });
    },
    stop() {
      if (stopped) return;
      stopped = true;
      if (child.kill('SIGKILL')) child.once('exit', () => removeProject(root));
      else removeProject(root);
    },
  };
}
