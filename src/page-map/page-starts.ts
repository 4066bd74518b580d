import type { Node, Text } from '../document/tree.ts';
import { align } from './align.ts';
import { lettersOfCharacter } from './letters.ts';
import type { PrintedPage } from './printed-pages.ts';
import type { Stop } from './reading-order.ts';

/** Where a marker goes: before `node`, first inside it, or at `offset` in its text. */
interface Spot {
  node: Node;
  inside?: boolean;
  offset: number;
}

export type PageStart = Spot & { folio: string };

/** The part of the book's letters that was found on a page, and what the page shows before it. */
interface Extent {
  start: number;
  end: number;
  head: string;
}

/** How much of a formula's or a float's text must be on a page, in any order, for it to count as there. */
const ENOUGH = 0.8;
/** Finding the start of a word looks no further than this in either direction. */
const WORD_REACH = 60;
/** A float is looked for within so many letters of its place, if it has enough of its own to be told from the text. */
const FLOAT_REACH = 20_000;
const SHORTEST_FLOAT = 12;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** Blanks the floats out of the printed text, since a caption may repeat the words beside it. */
function withoutFloats(printed: string, stops: readonly Stop[]): string {
  const found: [number, number][] = [];
  let drift = 0;
  for (const { float, start } of stops) {
    if (!float || float.length < SHORTEST_FLOAT) continue;
    const from = Math.max(0, start + drift - FLOAT_REACH);
    const at = printed.slice(from, start + drift + FLOAT_REACH + float.length).indexOf(float);
    if (at < 0) continue;
    found.push([from + at, from + at + float.length]);
    drift = from + at - start;
  }
  let blanked = '';
  for (const [from, to] of found.sort(([a], [b]) => a - b))
    if (from >= blanked.length) blanked += printed.slice(blanked.length, from) + ' '.repeat(to - from);
  return blanked + printed.slice(blanked.length);
}

function extentsOf(text: string, stops: readonly Stop[], pages: readonly PrintedPage[]): (Extent | undefined)[] {
  const matches = align(text, withoutFloats(pages.map((page) => page.text).join(''), stops));
  let [from, next] = [0, 0];
  return pages.map((page) => {
    const to = from + page.text.length;
    let extent: Extent | undefined;
    for (let match = matches[next]; match && match.printed < to && to > from; match = matches[++next]) {
      const [first, last] = [Math.max(from, match.printed), Math.min(to, match.printed + match.length)];
      const shift = match.source - match.printed;
      extent ??= { start: first + shift, end: 0, head: page.text.slice(0, first - from) };
      extent.end = last + shift;
      if (match.printed + match.length > to) break;
    }
    from = to;
    return extent;
  });
}

function isAmong(wanted: string, shown: string): boolean {
  if (shown.length < ENOUGH * wanted.length) return false;
  const counts = new Map<string, number>();
  for (const letter of shown) counts.set(letter, (counts.get(letter) ?? 0) + 1);
  let found = 0;
  for (const letter of wanted) {
    const left = counts.get(letter) ?? 0;
    if (left > 0) found += letter.length;
    counts.set(letter, left - 1);
  }
  return wanted !== '' && found >= ENOUGH * wanted.length;
}

/** Finds where in a text its letter with some index is. One text may fill many pages, so it goes on from the last. */
function letterFinder(): (node: Text, index: number) => number {
  let last: Text | undefined;
  let [at, seen] = [0, 0];
  return (node, index) => {
    if (node !== last || seen > index) [last, at, seen] = [node, 0, 0];
    for (const character of node.value.slice(at)) {
      const { length } = lettersOfCharacter(character);
      if (seen + length > index) break;
      seen += length;
      at += character.length;
    }
    return at;
  };
}

/** The start of the word around a place. A word that print hyphenates is not cut. */
function wordStart(value: string, at: number): number {
  const before = value.slice(Math.max(0, at - WORD_REACH), at);
  if (UNSPACED.test(before.slice(-2) + value.slice(at, at + 2)))
    return at - (/[\p{Ps}\p{Pi}]*$/u.exec(before)?.[0].length ?? 0);
  // A line may also end after a dash, a hyphen or a slash.
  const word = /(?:[^\s\p{Pd}/]|[\u00a0\u202f])*$/u.exec(before)?.[0] ?? '';
  return at - word.length;
}

/** Finds where in the tree each page begins. A page that shows none of the running text, such as a blank one, has none. */
export function pageStarts(text: string, stops: readonly Stop[], pages: readonly PrintedPage[]): PageStart[] {
  const starts: PageStart[] = [];
  const extents = extentsOf(text, stops, pages);
  const letterAt = letterFinder();
  /** The first stop that may still be used, and the end of what earlier pages showed. */
  let [cursor, reached] = [0, 0];
  for (const [index, page] of pages.entries()) {
    const extent = extents[index];
    if (page.text === '') continue;
    const start = extent?.start ?? reached;
    let at = cursor;
    while ((stops[at]?.end ?? Infinity) <= start && (extent || (stops[at]?.start ?? Infinity) < start)) at++;
    const found = stops[at];
    let offset = 0;
    if (!extent) {
      // A page of floats, or of a formula whose letters are drawn in another order.
      while (stops[at]?.start === stops[at]?.end && stops[at] && !isAmong(stops[at]?.float ?? '', page.text)) at++;
      const next = stops[at];
      if (!next || !isAmong(next.float ?? text.slice(next.start, next.end), page.text)) continue;
    } else if (found?.node.type === 'text') {
      if (start > found.start || !opensLine(at))
        offset = wordStart(found.node.value, letterAt(found.node, start - found.start));
    } else if (found && found.start < reached && start - found.start > found.end - start) at++;
    if (offset === 0 && extent) at = earliest(at, extent.head);
    const stop = stops[at];
    if (stop && page.folio) starts.push({ node: stop.node, inside: stop.inside, offset, folio: page.folio });
    cursor = stop?.float === undefined ? at : at + 1;
    reached = extent?.end ?? stop?.end ?? reached;
  }
  return starts;

  /** No letter stands before it in its paragraph or its line of code. */
  function opensLine(index: number): boolean {
    let at = index - 1;
    while (stops[at]?.node.type === 'text' && stops[at]?.start === stops[at]?.end) at--;
    return !!stops[at]?.inside && stops[at]?.float === undefined;
  }

  /** Goes back over what the alignment missed but the head of the page shows, and over what has no letters. */
  function earliest(from: number, head: string): number {
    let [best, left] = [from, head];
    for (let at = from - 1, stop = stops[at]; stop && at >= cursor && stop.start >= reached; stop = stops[--at]) {
      const own = stop.float ?? text.slice(stop.start, stop.end);
      if (own === '' && stop.node.type === 'text') {
        // Punctuation ends the page before, unless it opens a word or a line.
        if (best === at + 1 && /^[\p{Ps}\p{Pi}]+$/u.test(stop.node.value)) best = at;
        else if (!opensLine(at)) break;
        continue;
      }
      if (own === '' ? stops[best]?.inside && stop.inside : !isAmong(own, left.slice(-Math.ceil(own.length / ENOUGH))))
        break;
      left = left.slice(0, Math.max(0, left.length - own.length));
      best = at;
    }
    return best;
  }
}
