import { latex, primitives } from '../latex/index.ts';
import { packages } from '../latex/packages/index.ts';
import type { Library } from '../library/declaration.ts';
import type { Diagnostic } from '../source/diagnostics.ts';
import type { SourceFile } from '../source/file.ts';
import { setAside } from './rewrites.ts';
import { type Edit, endOfStatement, masked } from './source-text.ts';

/** What a trial reading of the new files shows to be still wrong, and can be put right without a person. */

const unknownName = ({ ruleId, message }: Diagnostic) =>
  ruleId === 'command-unknown'
    ? /\\([\p{L}@]+)/u.exec(message)?.[1]
    : ruleId === 'environment-unknown'
      ? /environment (\S+)/.exec(message)?.[1]
      : undefined;

const declares = ({ commands = {}, environments = {}, definitions = {} }: Library, name: string) =>
  Object.hasOwn(commands, name) ||
  Object.hasOwn(environments, name) ||
  Object.keys(definitions).some((head) => head.split(' ')[0] === name);

const TEX = [...primitives, ...latex];
const isTex = (name: string) => TEX.some((library) => declares(library, name));

/** A manuscript gets some packages through its class or through other packages. In finl each must be named. */
export function missingPackages(
  trial: readonly Diagnostic[],
  original: readonly Diagnostic[],
  used: ReadonlySet<string>,
): string[] {
  const neverKnown = new Set(original.map(unknownName));
  const names = new Set(trial.flatMap((diagnostic) => unknownName(diagnostic) ?? []));
  const candidates = [...packages.values()].sort((a, b) => Number(used.has(b.name)) - Number(used.has(a.name)));
  const found = [...names]
    .filter((name) => !neverKnown.has(name) && !isTex(name))
    .flatMap((name) => candidates.find((library) => declares(library, name))?.name ?? []);
  return [...new Set(found)];
}

/** It does something when a manuscript is read, so to drop it could change the text. */
function programsTex(name: string): boolean {
  return (
    /^if|@/.test(name) ||
    TEX.some((library) => {
      const { read, expand, test, build } = library.commands?.[name] ?? { read: declares(library, name) };
      return read || expand || test || build;
    })
  );
}

/** A better hint than the nearest name, for a command that only a manuscript may use. */
export const hintFor = (diagnostic: Diagnostic): string | undefined =>
  programsTex(unknownName(diagnostic) ?? '')
    ? 'It programs TeX: restate this with \\NewDocumentCommand, or as an extension.'
    : diagnostic.hint;

/** Sets aside the lines of a preamble that are for a package which finl does not have. A manuscript's reading skips them too. */
export function setAsideUnknown(file: SourceFile, end: number, diagnostics: readonly Diagnostic[]): Edit[] {
  const live = masked(file.text);
  const starts = [...live.slice(0, end).matchAll(/^[ \t]*(?=\\)/gm)].map(
    ({ index, 0: indent }) => index + indent.length,
  );
  const startOfLine = new Map(starts.map((start) => [file.point(start).line, start]));
  return diagnostics.flatMap((diagnostic) => {
    const start = diagnostic.file === file.path ? startOfLine.get(diagnostic.line) : undefined;
    if (start === undefined || !/^(command-unknown|counter-undefined)$/.test(diagnostic.ruleId)) return [];
    const stop = endOfStatement(live, start);
    const first = /^\\([\p{L}@]+)/u.exec(live.slice(start, stop))?.[1] ?? '';
    const blamed = file.point(start).column === diagnostic.column || /^(set|addto)length$/.test(first);
    return blamed && !programsTex(unknownName(diagnostic) ?? '') ? setAside(file.text, [start, stop]) : [];
  });
}
