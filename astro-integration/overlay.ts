import { join } from 'node:path';
import type { LoadedBook } from '../src/book/load.ts';
import { reportOf } from './project.ts';

/** What Astro's error overlay shows. It takes `message`, `hint` and `highlightedCode` as HTML. */
export interface Overlay {
  name: string;
  title: string;
  message: string;
  stack: string;
  hint?: string;
  loc?: { file: string; line: number; column: number };
  highlightedCode?: string;
}

const LINES_AROUND = 4;

/** The colon too, or the overlay would make links of addresses. */
const escaped = (text: string) => text.replace(/[&<>":]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const plainOverlay = (message: string): Overlay => ({
  name: 'finl',
  title: 'The book cannot be read',
  message: escaped(message),
  stack: message,
});

/** The book's first error at its line, and then all its diagnostics. */
export function overlayFor(book: LoadedBook): Overlay {
  const { all } = book.diagnostics;
  const first = all.find(({ severity }) => severity === 'error') ?? all[0];
  if (!first) return plainOverlay('');
  const { file, line, column, ruleId, message, hint } = first;
  const from = Math.max(1, line - LINES_AROUND);
  const lines = (book.files.sources.get(file)?.text.split(/\r?\n/) ?? [])
    .slice(from - 1, line + LINES_AROUND)
    .map((text, at) => {
      const number = from + at;
      const marked = number === line ? ' error-line' : '';
      return `<span class="line${marked}" style="counter-set:step ${number}">${escaped(text)}</span>`;
    });
  return {
    name: `finl: ${ruleId}`,
    title: `${file}:${line}:${column}`,
    message: escaped(message),
    hint: hint && escaped(hint),
    stack: reportOf(book),
    loc: { file: join(book.root, file), line, column },
    highlightedCode: `<pre class="shiki"><code>${lines.join('\n')}</code></pre>`,
  };
}
