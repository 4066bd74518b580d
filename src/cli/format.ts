import type { Diagnostic } from '../source/diagnostics.ts';
import type { Files } from '../source/files.ts';

const WIDEST_EXCERPT = 100;

/** The line, cut down to the part around the column, with a caret under it. Control characters cannot reach the terminal. */
function excerpt(line: string, number: number, column: number): string[] {
  const from = Math.max(0, Math.min(column - WIDEST_EXCERPT / 2, line.length - WIDEST_EXCERPT));
  const shown = line.slice(from, from + WIDEST_EXCERPT).replace(/\p{Cc}/gu, ' ');
  const gutter = String(number).padStart(5);
  const before = [...shown.slice(0, column - 1 - from).replace(/\p{M}/gu, '')].length;
  return [`${gutter} | ${shown}`, `${' '.repeat(gutter.length)} | ${' '.repeat(before)}^`];
}

/** Diagnostics for a terminal. Repeats are folded into a count. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], files: Files): string {
  const folded = new Map<string, { first: Diagnostic; count: number }>();
  for (const diagnostic of diagnostics) {
    const key = `${diagnostic.ruleId} ${diagnostic.message}`;
    const group = folded.get(key) ?? { first: diagnostic, count: 0 };
    group.count++;
    folded.set(key, group);
  }
  const blocks = [...folded.values()].map(
    ({ first: { severity, ruleId, message, hint, file, line, column, calls }, count }) => {
      const source = files.sources.get(file);
      return [
        `${file}:${line}:${column}: ${severity}: ${message} [${ruleId}]${count > 1 ? ` (${count} times)` : ''}`.replace(
          /\p{Cc}/gu,
          ' ',
        ),
        ...(source ? excerpt(source.line(line), line, column) : []),
        ...(calls ?? []).map((call) => `      in ${call.macro}, at ${call.file}:${call.line}:${call.column}`),
        ...(hint ? [`      hint: ${hint}`] : []),
      ].join('\n');
    },
  );
  return blocks.join('\n\n');
}
