import type { ArgumentSyntax, SyntaxNode, SyntaxRoot } from '../parse/syntax.ts';

/** Finding one's way in LaTeX source without changing its layout. */

export type Range = readonly [start: number, end: number];

/** Every node of a syntax tree, in no particular order. */
export function* nodesOf(root: SyntaxRoot): Iterable<SyntaxNode | ArgumentSyntax> {
  const pending: (SyntaxNode | ArgumentSyntax)[] = [...root.children];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if ('children' in node) for (const child of node.children) pending.push(child);
    yield node;
  }
}

/** The stretches of each file that were read as typed, where a command is only an example. */
export function verbatimRanges(root: SyntaxRoot): Map<string | undefined, Range[]> {
  const ranges = new Map<string | undefined, Range[]>();
  for (const node of nodesOf(root)) {
    const value = node.type === 'argument' || (node.type === 'text' && node.verbatim) ? node.value : undefined;
    if (typeof value !== 'string' || !/[\\%{}]/.test(value) || !node.position) continue;
    const { file, start, end } = node.position;
    const range: Range = [start.offset ?? 0, end.offset ?? 0];
    if (!ranges.get(file)?.push(range)) ranges.set(file, [range]);
  }
  return ranges;
}

const QUOTED =
  /\\verb\*?([^a-zA-Z]).*?\1|\\begin\{(verbatim\*?|comment)\}(?:(?!\\begin\{\2\})[\s\S])*?\\end\{\2\}|\\[\s\S]|%.*/g;

/** The text with its comments and verbatim stretches blanked out, so that patterns find only what is live. */
export function masked(text: string, verbatim: readonly Range[] = []): string {
  const blank = (part: string) => part.replace(/[^\r\n]/g, '\0');
  let [result, copied] = ['', 0];
  for (const [start, end] of verbatim.toSorted((a, b) => a[0] - b[0])) {
    if (end <= copied) continue;
    const from = Math.max(start, copied);
    result += text.slice(copied, from) + blank(text.slice(from, end));
    copied = end;
  }
  // An escaped sign, such as `\{` or `\\`, is blanked too.
  return (result + text.slice(copied)).replace(QUOTED, (found) => (/^\\[\p{L}@]$/u.test(found) ? found : blank(found)));
}

export const COMMAND = /\\([\p{L}@]+)/gu;

/** Counts the names that the first group of a pattern finds. */
export function tally(texts: Iterable<string>, pattern: RegExp): (name: string) => number {
  const counts = new Map<string | undefined, number>();
  for (const text of texts)
    for (const [, name] of text.matchAll(pattern)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return (name) => counts.get(name) ?? 0;
}

/** Just past the brace that closes the one at `open`. */
function endOfGroup(live: string, open: number): number {
  let depth = 0;
  for (let at = open; at < live.length; at++) {
    if (live[at] === '{') depth++;
    else if (live[at] === '}' && --depth === 0) return at + 1;
  }
  return live.length;
}

/** The groups that follow one another from `from`, up to `most` of them. */
export function groupsAt(live: string, from: number, most: number): Range[] {
  const groups: Range[] = [];
  const next = /[\s\0]*\{/y;
  for (next.lastIndex = from; groups.length < most && next.test(live); ) {
    const open = next.lastIndex - 1;
    next.lastIndex = endOfGroup(live, open);
    groups.push([open, next.lastIndex]);
  }
  return groups;
}

/** The end of the command at `start`, with its arguments or the value assigned to it. */
export function endOfStatement(live: string, start: number): number {
  const part = /[ \t]*(?:\*|\[[^[\]]*\]|[^\\{}\r\n\0]+)|[\s\0]*(?=\{)/y;
  let end = start + (/^\\[\p{L}@]*/u.exec(live.slice(start, start + 200))?.[0].length ?? 1);
  for (part.lastIndex = end; part.test(live); part.lastIndex = end) {
    end = live[part.lastIndex] === '{' ? endOfGroup(live, part.lastIndex) : part.lastIndex;
  }
  return end;
}

/** A stretch as a comment. What follows it on its last line moves to the next. */
export function commentedOut(text: string, [start, end]: Range): string {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = end;
  const ending = /^\s*(%|$)/.test(rest.exec(text)?.[0] ?? '') ? '' : '\n';
  return `% ${text.slice(start, end).replace(/\r\n?|\n/g, '$&% ')}${ending}`;
}

export interface Edit {
  range: Range;
  text: string;
}

/** Of edits that overlap, the first counts. */
export function edited(text: string, edits: readonly Edit[]): string {
  let [result, copied] = ['', 0];
  for (const { range, text: replacement } of edits.toSorted((a, b) => a.range[0] - b.range[0])) {
    if (range[0] < copied) continue;
    result += text.slice(copied, range[0]) + replacement;
    copied = range[1];
  }
  return result + text.slice(copied);
}
