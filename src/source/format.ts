import type { Diagnostic } from './diagnostics.ts';
import type { Files } from './files.ts';

const WIDEST_EXCERPT = 100;
const MOST_SHOWN = 200;

/** The line, cut down to the part around the column, with a caret under it. */
function excerpt(line: string, number: number, column: number): string[] {
  const from = Math.max(0, Math.min(column - WIDEST_EXCERPT / 2, line.length - WIDEST_EXCERPT));
  const shown = line.slice(from, from + WIDEST_EXCERPT);
  const gutter = String(number).padStart(5);
  const before = [...shown.slice(0, column - 1 - from).replace(/\p{M}/gu, '')].length;
  return [`${gutter} | ${shown}`, `${' '.repeat(gutter.length)} | ${' '.repeat(before)}^`];
}

/** Control characters cannot reach the terminal. */
function block(
  { severity, ruleId, message, hint, file, line, column, calls }: Diagnostic,
  count: number,
  files: Files,
) {
  const source = files.sources.get(file);
  return [
    `${file}:${line}:${column}: ${severity}: ${message} [${ruleId}]${count > 1 ? ` (${count} times)` : ''}`,
    ...(source ? excerpt(source.line(line), line, column) : []),
    ...(calls ?? []).map((call) => `      in ${call.macro}, at ${call.file}:${call.line}:${call.column}`),
    ...(hint ? [`      hint: ${hint}`] : []),
  ]
    .map((text) => text.replace(/\p{Cc}/gu, ' '))
    .join('\n');
}

/** Diagnostics for a terminal. Repeats are folded into a count, and of very many, the errors are the ones shown. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], files: Files): string {
  const folded = new Map<string, { first: Diagnostic; count: number }>();
  for (const diagnostic of diagnostics) {
    const key = `${diagnostic.ruleId} ${diagnostic.message}`;
    const group = folded.get(key) ?? { first: diagnostic, count: 0 };
    group.count++;
    folded.set(key, group);
  }
  const groups = [...folded.values()];
  const rank = ({ first }: (typeof groups)[number]) =>
    first.ruleId === 'limit-exceeded' ? 0 : first.severity === 'error' ? 1 : 2;
  const shown = new Set(groups.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_SHOWN));
  const blocks = groups.filter((group) => shown.has(group)).map(({ first, count }) => block(first, count, files));
  if (groups.length > MOST_SHOWN)
    blocks.push(`${groups.length - MOST_SHOWN} more are not shown. --report lists them all.`);
  return blocks.join('\n\n');
}
