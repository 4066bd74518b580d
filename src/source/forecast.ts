import type { FileReader } from './files.ts';
import { MAX_INCLUDE_DEPTH, MAX_SOURCE_BYTES } from './limits.ts';
import { folderOf, joinPath } from './paths.ts';

const INCLUDE_OR_COMMENT = /\\(?:input|include)\s*\{([^{}\\]+)\}|\\[\\%]|%.*/g;
/** With one of these, a file may name others that are never read. */
const SELECTS = /\\(?:if[a-zA-Z]*|If[a-zA-Z]*|includeonly|endinput|verb|begin\{(?:[vV]erbatim|comment|lstlisting))\b/;

/**
 * The bytes that a document will surely come to with the files that it plainly includes, or some number beyond the
 * limit. Reading up to the limit would take a minute and gigabytes.
 */
export function forecastBytes(reader: FileReader, main: string): number {
  const totals = new Map<string, number>();
  const find = (name: string) =>
    ['.tex', '.finl', '']
      .map((suffix) => joinPath(folderOf(main), name.trim() + suffix))
      .find((path) => typeof reader.stat(path) === 'number');
  const found = new Map<string, string | undefined>();

  function totalOf(path: string, depth: number): number {
    const size = totals.get(path) ?? reader.stat(path);
    if (typeof size !== 'number') return 0;
    if (totals.has(path) || size > MAX_SOURCE_BYTES || depth > MAX_INCLUDE_DEPTH) return size;
    // A cycle is for the parser to report.
    totals.set(path, 0);
    const text = new TextDecoder().decode(reader.read(path));
    let total = size;
    for (const [, name] of text.slice(0, SELECTS.exec(text)?.index).matchAll(INCLUDE_OR_COMMENT)) {
      if (name === undefined) continue;
      if (!found.has(name)) found.set(name, find(name));
      const included = found.get(name);
      if (included) total += totalOf(included, depth + 1);
      if (total > MAX_SOURCE_BYTES) break;
    }
    totals.set(path, total);
    return total;
  }
  return totalOf(main, 0);
}
