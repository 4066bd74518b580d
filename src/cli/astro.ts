import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SiteBook } from '../site/data.ts';
import type { Passage } from '../site/passages.ts';
import type { Site } from '../site/site.ts';
import { writeFiles } from '../site/write.ts';
import { createProject, removeProject } from './astro-project.ts';

/** What Astro's process waits for. */
export interface Pages {
  book: SiteBook;
  html: string[];
}

/** What it can index meanwhile. */
export interface Searchable {
  passages: Passage[];
  language: string;
}

export interface AstroRun {
  /** Starts on the search index, which does not depend on the print pages. */
  index(searchable: Searchable): void;
  /** Hands Astro the pages, which it renders while this process does something else. */
  render(site: Site): Promise<void>;
  /** Waits for Astro, and writes the site to a folder. */
  finish(site: Site, outDir: string): Promise<void>;
  /** Ends the run, finished or not. */
  stop(): Promise<void>;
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
    // It spends most of the build waiting, while the layout needs the memory.
    execArgv: ['--max-semi-space-size=4'],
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

  return {
    index(searchable) {
      // Through a file, since a long message would wait in its pipe for as long as this process is busy.
      const file = join(root, 'passages.json');
      writeFileSync(file, JSON.stringify(searchable));
      child.send(file, () => {});
    },
    render(site) {
      const html = site.book.pages.map((_, at) => site.html(at));
      return new Promise((sent) => child.send({ book: site.book, html } satisfies Pages, () => sent()));
    },
    async finish(site, outDir) {
      writeFiles(site.files, outDir);
      if (!(await succeeded)) throw new Error(`Astro could not build the site.\n${said.trim()}`);
      cpSync(join(root, 'dist'), outDir, { recursive: true });
    },
    async stop() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
      removeProject(root);
    },
  };
}
