import { plainText } from '../../document/walk.ts';
import type { Site } from '../labels.ts';
import { nameOf, type Spot, spotOf } from '../places.ts';
import type { Labels } from '../references.ts';
import { found, type Grammar } from './grammar.ts';
import type { Line, Range } from './line.ts';

/** Where a sentence names a phrase's place by itself, and what can then be left out. */

export interface Mention extends Range {
  /** `typed` is a name and a number that are no link yet. */
  kind: 'number' | 'typed' | 'title';
}

/** How far before and after a phrase its sentence is read. */
const REACH_BACK = 400;
const REACH_ON = 60;
const SENTENCE_END = /[.!?][\p{Pe}\p{Pf}]*\s+(?=[\p{Ps}\p{Pi}]*\p{Lu})|[。！？؟]/gu;
const GAP_BEFORE = /^((?:\s*[\p{Pe}\p{Pf}“])*)\s*([,，、،]?)\s*(\p{Ps}?)\s*$/u;
const GAP_AFTER = /^\s*(\p{Pe}?)\s*([,，、،]?)\s*(\p{Ps}?)\s*$/u;
const CLOSER = /(\s*\p{Pe})/uy;
const COMMA = /(\s*[,，،])/y;
const SEPARATOR = /(\s*[,;，；،]\s*)/y;
const OPENER_BEFORE = /(?<=(\s*\p{Ps}\s*))/uy;
const SPACE_BEFORE = /(?<=(\s*))/y;
const ANOTHER_ITEM = /(\s*[\p{Lu}\p{N}])/uy;
const SENTENCE_START = /(?<=((?:^|[.!?。！？][\p{Pe}\p{Pf}]*\s|\n|\t)[\s\p{Ps}\p{Pi}¿¡]*))/uy;

export const startsSentence = (text: string, at: number): boolean => found(SENTENCE_START, text, at) !== undefined;
export const spaceBefore = (text: string, at: number): string => found(SPACE_BEFORE, text, at) ?? '';

function sentenceStart(text: string, at: number): number {
  const from = Math.max(0, at - REACH_BACK);
  const last = [...text.slice(from, at + 1).matchAll(SENTENCE_END)].at(-1);
  return last ? from + last.index + last[0].length : from;
}

function firstFrom(spans: readonly Range[], position: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle]?.start ?? 0) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The mentions of a label's place in the sentence up to a phrase, and just after it. */
export function mentionsOf(
  line: Line,
  phrase: Range,
  site: Site,
  spot: Spot,
  labels: Labels,
  grammar: Grammar,
): Mention[] {
  const { text, references } = line;
  const [from, to] = [sentenceStart(text, phrase.start), phrase.end + REACH_ON];
  const mentions: Mention[] = [];
  const links: Range[] = [];
  for (let at = firstFrom(references, from), span = references[at]; span && span.start < to; span = references[++at]) {
    const { label, form, unlinked } = span.node;
    if (!unlinked) links.push(span);
    const other = label !== undefined && form !== 'text' ? labels.get(label) : undefined;
    if (!other) continue;
    const number = plainText(other.number);
    if (form === 'title' || !number) {
      if (other === site || other.headings.at(-1) === spot.node) mentions.push({ ...span, kind: 'title' });
    } else if (other === site || (number === spot.number && spotOf(other).node === spot.node)) {
      const named = other.owner && grammar.withName(text, span, nameOf(other.owner, grammar.locale));
      mentions.push({ ...(named ?? span), kind: 'number' });
    }
  }
  const sentence = text.slice(from, to);
  const occurrences = function* (words = '') {
    for (let at = words ? sentence.indexOf(words) : -1; at >= 0; at = sentence.indexOf(words, at + 1)) {
      const range = { start: from + at, end: from + at + words.length };
      if (!mentions.some(({ start, end }) => start < range.end && range.start < end)) yield range;
    }
  };
  for (const number of occurrences(spot.number)) {
    const named = spot.node && grammar.withName(text, number, nameOf(spot.node, grammar.locale));
    if (!named || /^(\.?\d|[a-z])/i.test(text.slice(number.end, number.end + 2))) continue;
    const isLink = links.some(({ start, end }) => start < named.end && named.start < end);
    mentions.push({ ...named, kind: isLink ? 'number' : 'typed' });
  }
  for (const title of occurrences(plainText(site.headings.at(-1)?.short ?? [])))
    if (/[\p{Pi}„「]\s?$/u.test(text.slice(Math.max(0, title.start - 2), title.start)))
      mentions.push({ ...title, kind: 'title' });
  return mentions;
}

/** Whether only spaces, a comma or brackets stand between a mention and the phrase after it. */
export const leadsTo = (text: string, mention: Range, phrase: Range): boolean =>
  mention.end <= phrase.start && GAP_BEFORE.test(text.slice(mention.end, phrase.start));

/** What goes when a phrase follows a mention: "Table 2.1 (page 32)". */
export function dropAfter(text: string, mention: Range, phrase: Range, grammar: Grammar): Range[] | undefined {
  if (!leadsTo(text, mention, phrase)) return undefined;
  const [, closers = '', comma, opener] = GAP_BEFORE.exec(text.slice(mention.end, phrase.start)) ?? [];
  const start = mention.end + closers.length;
  if (opener) {
    const [closer, separator] = [found(CLOSER, text, phrase.end), found(SEPARATOR, text, phrase.end)];
    if (closer) return [{ start, end: phrase.end + closer.length }];
    return separator ? [{ start: phrase.start, end: phrase.end + separator.length }] : undefined;
  }
  // Commas on both sides go together, unless the second has work of its own.
  const second = (comma && found(COMMA, text, phrase.end)) ?? '';
  const end = phrase.end + second.length;
  const stays = found(grammar.commaStays, text, end) ?? found(ANOTHER_ITEM, text, end);
  return [{ start, end: stays ? phrase.end : end }];
}

/** What goes when a mention follows a phrase: "(see p. 32, 2.1)". The first range holds the phrase. */
export function dropBefore(
  text: string,
  mention: Range,
  phrase: Range,
  hasPreposition: boolean,
  grammar: Grammar,
): Range[] | undefined {
  if (mention.start < phrase.end) return undefined;
  const gap = text.slice(phrase.end, mention.start);
  if (found(grammar.joins, text, phrase.end) === gap) return [{ start: phrase.start, end: mention.start }];
  const parts = GAP_AFTER.exec(gap);
  if (!parts) return undefined;
  const [, closer, , opener] = parts;
  const opens = startsSentence(text, phrase.start) || (hasPreposition && /\p{Lu}/u.test(text.charAt(phrase.start)));
  if (closer) {
    const own = found(OPENER_BEFORE, text, phrase.start);
    return own ? [{ start: phrase.start - own.length, end: phrase.end + gap.indexOf(closer) + 1 }] : undefined;
  }
  if (opener && hasPreposition && !opens)
    return [{ start: phrase.start - spaceBefore(text, phrase.start).length, end: phrase.end }];
  // Without its phrase, "as drawn on page 32, Figure 2.1 shows" would be no sentence.
  if (hasPreposition && (opener || !opens)) return undefined;
  const whole = { start: phrase.start, end: mention.start };
  if (!opener) return [whole];
  const after = found(CLOSER, text, mention.end);
  return after ? [whole, { start: mention.end, end: mention.end + after.length }] : undefined;
}
