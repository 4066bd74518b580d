import { MAX_TABLE_COLUMNS } from '../source/limits.ts';
import { MathError } from './temml.ts';

/** The column specifications of arrays. Temml reads only the plainest, so they are taken out before it parses. */

export type Line = 'solid' | 'dashed' | 'double';

export interface Column {
  align: 'left' | 'center' | 'right';
  /** TeX to put before and after each cell. */
  before: string;
  after: string;
  /** Its cells are text, and not mathematics. */
  text: boolean;
  /** The TeX of an `@{…}`, which is a column that takes no cell. */
  filler?: string;
  /** Whether the room on its left and right is left out. */
  tight: [boolean, boolean];
  lines: [Line?, Line?];
}

const ALIGNMENTS: Record<string, Column['align']> = {
  c: 'center',
  C: 'center',
  r: 'right',
  R: 'right',
  S: 'right',
  D: 'right',
};
const ARGUMENTS: Record<string, number> = { p: 1, m: 1, b: 1, w: 2, W: 2, D: 3 };

/** What the `*{…}{…}` of one specification may add to it, in characters. */
const MOST_REPEATED = 50 * MAX_TABLE_COLUMNS;

/** The argument at `from`, and where it ends. */
export function argumentAt(tex: string, from: number): [string, number] {
  let [start, depth] = [from, 0];
  while (/\s/.test(tex[start] ?? '')) start++;
  if (tex[start] !== '{') return [tex[start] ?? '', start + 1];
  for (let at = start; at < tex.length; at++) {
    if (tex[at] === '\\') at++;
    else if (tex[at] === '{') depth++;
    else if (tex[at] === '}' && --depth === 0) return [tex.slice(start + 1, at), at + 1];
  }
  return [tex.slice(start + 1), tex.length];
}

export const plainColumn = (align: Column['align']): Column => ({
  align,
  before: '',
  after: '',
  text: false,
  tight: [false, false],
  lines: [],
});

export function readColumns(specification: string): Column[] {
  const columns: Column[] = [];
  let [rest, next] = [specification, plainColumn('left')];
  const argument = () => {
    const [value, end] = argumentAt(rest, 0);
    rest = rest.slice(end);
    return value;
  };
  const tooMany = () => new MathError(`an array has more than ${MAX_TABLE_COLUMNS} columns`);
  let repeated = 0;
  for (let steps = 0; rest.trim() !== ''; steps++) {
    if (steps > 10 * MAX_TABLE_COLUMNS || columns.length > MAX_TABLE_COLUMNS) throw tooMany();
    const [letter, last] = [argument(), columns.at(-1)];
    if (letter === '|' || letter === ':' || letter === ';') {
      const [column, side] = last ? [last, 1] : [next, 0];
      if (letter === ';') argument();
      column.lines[side] = column.lines[side] ? 'double' : letter === '|' ? 'solid' : 'dashed';
    } else if (letter === '*') {
      const count = Math.max(0, Math.min(Number(argument()) || 0, MAX_TABLE_COLUMNS + 1));
      const body = argument();
      repeated += count * body.length;
      if (repeated > MOST_REPEATED) throw tooMany();
      rest = body.repeat(count) + rest;
    } else if (letter === '>') next.before = `${argument()} ${next.before}`;
    else if (letter === '<') (last ?? next).after += ` ${argument()}`;
    else if (letter === '@' || letter === '!') {
      const filler = argument().replace(/\\extracolsep\s*\{[^}]*\}/, '');
      if (letter === '@') next.tight[0] = true;
      if (letter === '@' && last) last.tight[1] = true;
      if (filler.trim()) columns.push({ ...plainColumn('center'), filler, tight: [true, true] });
    } else if (/^[a-zA-Z]$/.test(letter)) {
      const [first = ''] = Array.from({ length: ARGUMENTS[letter] ?? 0 }, argument);
      rest = rest.replace(/^\s*\[[^\]]*\]/, '');
      columns.push({
        ...next,
        text: 'pmb'.includes(letter) !== next.before.includes('$'),
        align: ALIGNMENTS[/w/i.test(letter) ? first.charAt(0) : letter] ?? 'left',
      });
      next = plainColumn('left');
    }
  }
  return columns;
}

const EDGE = /\\(begin|end)\s*\{(d?array|aligned|alignedat|gathered|multlined)\}(?:\s*\[([tbc])\])?/g;

/** Puts each array and alignment in a mark that has its position and the number of its specification. */
export function markTables(tex: string): { marked: string; columns: string[] } {
  const columns: string[] = [];
  let [marked, from] = ['', 0];
  for (const { 0: all, 1: edge, 2: name = '', 3: position = 'c', index } of tex.matchAll(EDGE)) {
    if (index < from) continue;
    const isArray = name.endsWith('array');
    marked += tex.slice(from, index);
    from = index + (edge === 'end' ? all.indexOf('}') + 1 : all.length);
    if (name === 'multlined') marked += edge === 'end' ? '\\end{gathered}}' : '\\class{multlined}{\\begin{gathered}';
    else if (edge === 'end') marked += `\\end{${name}}}`;
    else if (!isArray) marked += `\\class{table ${position}}{\\begin{${name}}`;
    else {
      const [specification, end] = argumentAt(tex, from);
      from = end;
      marked += `\\class{table ${position} ${columns.push(specification) - 1}}{\\begin{${name}}{c}`;
    }
  }
  return { marked: marked + tex.slice(from), columns };
}
