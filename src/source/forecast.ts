import type { FileReader } from './files.ts';
import { MAX_INCLUDE_DEPTH, MAX_SOURCE_BYTES } from './limits.ts';
import { folderOf, joinPath } from './paths.ts';

const SYNTAX = /\\(?:input|include)\s*\{([^{}\\]+)\}|\\(begin|end)\s*\{(?!document\})[^{}\\]*\}|\\[\\%{}]|%.*|[{}]/g;
/** After one of these, a file may name others that are never read. */
const SELECTS = /\\(?:[iI]f[a-zA-Z]*|includeonly|endinput|verb|lstinline)\b|\\end\s*\{document\}/;
/** And after one of these, so may the files that have included it. */
const SELECTS_FOR_ALL = /\\includeonly\b|\\end\s*\{document\}/;

/** The files that a text surely includes. Inside a group or an environment, a name may only be kept or shown. */
function* includedBy(text: string): Iterable<string> {
  let depth = 0;
  for (const [found, name, edge] of text.slice(0, SELECTS.exec(text)?.index).matchAll(SYNTAX)) {
    if (found === '{' || edge === 'begin') depth++;
    else if (found === '}' || edge === 'end') depth = Math.max(0, depth - 1);
    else if (name !== undefined && depth === 0) yield name.trim();
  }
}

/**
 * The bytes that a document will surely come to with the files that it plainly includes, or some number beyond the
 * limit. Reading up to the limit would take a minute and gigabytes.
 */
export function forecastBytes(reader: FileReader, main: string): number {
  const totals = new Map<string, number>();
  const paths = new Map<string, string | undefined>();
  const find = (name: string) =>
    ['.tex', '.finl', '']
      .map((suffix) => joinPath(folderOf(main), name + suffix))
      .find((path) => typeof reader.stat(path) === 'number');
  let sure = true;

  function totalOf(path: string, depth: number): number {
    const size = totals.get(path) ?? reader.stat(path);
    if (typeof size !== 'number') return 0;
    if (totals.has(path) || size > MAX_SOURCE_BYTES || depth > MAX_INCLUDE_DEPTH) return size;
    // A cycle is for the parser to report.
    totals.set(path, 0);
    const text = new TextDecoder().decode(reader.read(path));
    let total = size;
    for (const name of includedBy(text)) {
      if (!paths.has(name)) paths.set(name, find(name));
      const included = paths.get(name);
      if (included) total += totalOf(included, depth + 1);
      if (!sure || total > MAX_SOURCE_BYTES) break;
    }
    sure &&= !SELECTS_FOR_ALL.test(text);
    totals.set(path, total);
    return total;
  }
  return totalOf(main, 0);
}
