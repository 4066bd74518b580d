import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig } from 'astro';
import type { PluggableList } from 'unified';
import { type LoadedBook, loadBook } from '../src/book/load.ts';
import { encodePath } from '../src/site/addresses.ts';
import type { SiteOptions } from '../src/site/site.ts';
import { formatDiagnostics } from '../src/source/format.ts';

/** What an Astro project's configuration means for a book in it. */

export const inProject = (config: AstroConfig, path: string): string => resolve(fileURLToPath(config.root), path);

export function addressesIn(config: AstroConfig, route: string): Pick<SiteOptions, 'base' | 'ending' | 'home'> {
  const { trailingSlash, build } = config;
  const base = [config.base.replace(/\/$/, ''), encodePath(route)].join('/');
  if (trailingSlash !== 'ignore') return { base, ending: trailingSlash === 'always' ? '/' : '' };
  if (build.format === 'directory') return { base, ending: '/' };
  return { base, ending: '.html', home: route ? `${base}.html` : undefined };
}

export interface Reading {
  root?: string;
  style?: string;
  plugins?: PluggableList;
  safe: boolean;
  strict: boolean;
}

export function readBook(
  config: AstroConfig,
  source: string,
  { root, style, safe, plugins }: Reading,
): Promise<LoadedBook> {
  return loadBook(inProject(config, source), {
    root: root && inProject(config, root),
    style: style?.startsWith('.') ? inProject(config, style) : style,
    safe,
    plugins,
  });
}

export const hasFailed = ({ diagnostics }: LoadedBook, { strict }: Reading): boolean =>
  diagnostics.failed || (strict && diagnostics.all.length > 0);

export const reportOf = (book: LoadedBook): string => formatDiagnostics(book.diagnostics.all, book.files);

/** An error in the book. Its stack is finl's, and would only mislead the author. */
export function bookError(message: string): Error {
  return Object.assign(new Error(message), { name: 'FinlError', stack: '' });
}
