import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { LoadedBook } from '../book/load.ts';
import { formatDiagnostics } from '../source/format.ts';

export interface Outcome {
  report?: string;
  strict?: boolean;
  /** By id, from the editions that were built. */
  page?(id: string): string | undefined;
  href?(id: string): string;
}

export const hasFailed = ({ diagnostics }: LoadedBook, strict = false): boolean =>
  diagnostics.failed || (strict && diagnostics.all.length > 0);

/** Shows the diagnostics, writes the report, and gives the exit status. */
export function conclude(book: LoadedBook, { report, strict, page, href }: Outcome): number {
  const diagnostics = book.diagnostics.all.map((diagnostic) =>
    strict ? { ...diagnostic, severity: 'error' as const } : diagnostic,
  );
  if (diagnostics.length > 0) console.error(`${formatDiagnostics(diagnostics, book.files)}\n`);
  if (report !== undefined) {
    const labels = book.document.labels
      .filter(({ kind }) => kind !== 'citation')
      .map(({ key, number, target }) => [key, { number, page: page?.(target), href: href?.(target) }]);
    mkdirSync(dirname(report), { recursive: true });
    writeFileSync(report, `${JSON.stringify({ diagnostics, labels: Object.fromEntries(labels) }, undefined, 2)}\n`);
  }
  return hasFailed(book, strict) ? 1 : 0;
}
