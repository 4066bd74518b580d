import { type ParseArgsConfig, parseArgs } from 'node:util';

export const USAGE = `Usage:
  finl init [DIR] [--type book|article|novel]   start a book
  finl dev <file> [--port N]                    serve its site, and reload on every save
  finl build <file>                             write its editions
  finl check <file> [--page-phrases]            report what is wrong with it, and write nothing
  finl migrate <file.tex> --out DIR             rewrite a LaTeX manuscript in finl

Reading a document:
  --root DIR          it may read only below this folder
  --style NAME|FILE   in place of its own style
  --safe              run no extension but the bundled ones
  --strict            warnings count as errors
  --report FILE       write the diagnostics and labels as JSON

Building:
  --to EDITIONS       any of site,epub,pdf,html,text (default: site,epub,pdf)
  --out DIR           default: dist
  --base PATH         the path that the site is served under (default: /)
  --plugin FILE       a unified plugin for the document tree; may be repeated
  --url ORIGIN        the site's address, for its sitemap
  --epub-math mathml|svg
  --pdf-profile screen|print   --pdf-ua   --bleed LENGTH   --crop-marks`;

/** The command line is wrong: exit status 2. */
export class UsageError extends Error {}

/** The options of every command that reads a document. */
export const READING_OPTIONS = {
  root: { type: 'string' },
  style: { type: 'string' },
  report: { type: 'string' },
  strict: { type: 'boolean' },
  safe: { type: 'boolean' },
} as const;

type Options = NonNullable<ParseArgsConfig['options']>;

export function parseOptions<Known extends Options>(args: string[], options: Known) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(error instanceof Error ? error.message.replace(/\. To specify.*/s, '') : String(error));
  }
}

/** A command's options, and the one file that it names. */
export function parseCommand<Known extends Options>(args: string[], options: Known) {
  const { values, positionals } = parseOptions(args, options);
  const [file, extra] = positionals;
  if (file === undefined || extra !== undefined) throw new UsageError('Name one file');
  return { file, values };
}
