import type { Heading, Inline, Node } from '../../document/tree.ts';
import { text } from '../../document/walk.ts';
import type { Site } from '../labels.ts';
import type { Phrase } from '../locale.ts';
import { filled, nameOf, type Spot, sectionSpot, spotOf } from '../places.ts';
import type { Labels } from '../references.ts';
import { found, type Grammar, type Match } from './grammar.ts';
import type { Line, Range } from './line.ts';
import { dropAfter, dropBefore, leadsTo, type Mention, mentionsOf, startsSentence } from './mentions.ts';
import { distinct, linkTo, type Stop, withPlaces } from './naming.ts';

/** Decides what a screen says for a phrase that has been recognised. */

export interface Situation {
  line: Line;
  match: Match;
  pages: readonly { site: Site; joint: string }[];
  /** Two pages with words of their own have been made one, since they are in one place. */
  merged: boolean;
  /** Its part in "from page 3 to page 9". */
  half?: 'first' | 'second';
  grammar: Grammar;
  language: string;
  labels: Labels;
  /** The headings that the reader is under, and the theorems and captions that they are in. */
  around: readonly Node[];
  isAbove(site: Site): boolean;
}

export type Rewording =
  /** `end` is set if it replaces more than the phrase. */
  | { screen: Inline[]; end?: number }
  /** The first range holds the phrase. `typed` becomes the link. */
  | { dropped: Range[]; typed?: Range };

/** No sentence names more places than this before it lists their pages. */
const MOST_NAMED = 100;
const ASIDE: Phrase = { screen: '{place}', near: '{near}' };
const NOUN: Phrase = { screen: '{place}' };
const AFTER_WORD = /(?<=([\p{L}\p{N}\p{Pe}\p{Pf}\ufffc][ \u00a0\u2000-\u200a\u202f]*))/uy;
const AFTER_BREAK = /(?<=([\p{Ps},，،]\s*))/uy;
const BEFORE_BREAK = /(\s*(?:[\p{Pe},;.，；。،]|$))/uy;
const AT_END = /(\s*(?:\p{Pe}|\n|$))/uy;

/** A page with no known word before it is an aside, or a part of its sentence. */
function barePhrase(line: string, { start, end }: Range, grammar: Grammar): Phrase {
  if (found(AFTER_WORD, line, start) !== undefined) return grammar.locale.pages.bare;
  if (found(AFTER_BREAK, line, start) && found(BEFORE_BREAK, line, end) !== undefined) return ASIDE;
  return startsSentence(line, start) && found(AT_END, line, end) === undefined ? grammar.locale.pages.bare : NOUN;
}

/** The chapter, or an article's section, that a title is found in. */
function topDivision(headings: readonly Heading[]): Spot | undefined {
  const node = headings.find((heading) => heading.number && heading.kind !== 'part');
  return node && { node, number: node.number };
}

function withoutPhrase(situation: Situation, mentions: readonly Mention[]): Rewording | undefined {
  const { line, match, grammar } = situation;
  const { phrase } = match;
  const ordered = [...mentions].sort((a, b) => a.start - b.start);
  for (const mention of ordered) {
    const dropped =
      dropAfter(line.text, mention, match, grammar) ?? dropBefore(line.text, mention, match, !!phrase?.words, grammar);
    if (dropped) return { dropped, typed: mention.kind === 'typed' ? mention : undefined };
  }
  return undefined;
}

/** "Figures 1 and 2 on pages 3 and 4": every place has been named, and the last of them just before. */
function withoutList({ line, match, pages, labels, grammar }: Situation): Rewording | undefined {
  if (pages.length > MOST_NAMED) return undefined;
  const named: Mention[] = [];
  for (const { site } of pages) {
    const own = mentionsOf(line, match, site, spotOf(site), labels, grammar);
    const mention = own.findLast(({ kind, end }) => kind === 'number' && end <= match.start);
    if (!mention) return undefined;
    named.push(mention);
  }
  const dropped = named.map((mention) => dropAfter(line.text, mention, match, grammar)).find(Boolean);
  return dropped && { dropped };
}

/** If the author has typed the word too, it is said once. */
function aboveOrBelow({ line, match, grammar, isAbove }: Situation, phrase: Phrase, site: Site): Rewording | undefined {
  if (!phrase.near) return undefined;
  const before = found(grammar.nearBefore, line.text, match.start);
  if (before) {
    const start = match.start - before.length;
    const typed = { start, end: start + before.replace(/[\s\p{P}]+$/u, '').length };
    const dropped = dropAfter(line.text, typed, match, grammar);
    if (dropped) return { dropped, typed };
  }
  const { above, below } = grammar.locale.pages;
  const screen = filled(phrase.near.replace('{near}', '#'), [
    linkTo(site.target, [text(isAbove(site) ? above : below)]),
  ]);
  return { screen, end: match.end + (found(grammar.nearAfter, line.text, match.end)?.length ?? 0) };
}

export function reword(situation: Situation): Rewording {
  const { line, match, pages, grammar, language, labels, around, half } = situation;
  const { locale } = grammar;
  const phrase = match.phrase ?? barePhrase(line.text, match, grammar);
  const stops = distinct(pages.map(({ site, joint }): Stop => ({ spot: spotOf(site), target: site.target, joint })));
  const [only, site] = [stops.length === 1 ? stops[0] : undefined, pages[0]?.site];
  const isRange = situation.merged || pages.length > 1;
  const ofRange = half === 'second' ? phrase.until : (half || pages.length > 1) && phrase.range;
  const wording = (only && isRange && phrase.whole) || ofRange || phrase.screen;
  const say = (said: readonly Stop[]) => ({ screen: withPlaces(wording, said, locale, language) });
  const canDrop = !match.phrase || !!phrase.near || !!phrase.drops;
  if (half) return say(stops);
  if (!only || !site) return (canDrop && withoutList(situation)) || say(stops);

  const { spot } = only;
  const mentions = mentionsOf(line, match, site, spot, labels, grammar);
  const numbered = mentions.filter(({ kind }) => kind !== 'title');
  const without = canDrop ? withoutPhrase(situation, numbered) : undefined;
  if (without) return without;

  const near = () => aboveOrBelow(situation, phrase, site);
  const isHere = ({ node }: Spot) => (node ? around.includes(node) : !around.some(({ type }) => type === 'heading'));
  const inSpot = (other: Spot) => (isHere(other) && near()) || say([{ ...only, spot: other }]);
  if (isHere(spot)) return inSpot(spot);

  const title = mentions.find((mention) => mention.kind === 'title' && leadsTo(line.text, mention, match));
  const division = title && topDivision(site.headings);
  if (division) return inSpot(division);
  const untitled = title && canDrop && withoutPhrase(situation, [title]);
  if (untitled) return untitled;

  // Neither "Table 2.1 is in Table 2.1" nor "the table in Table 2.1".
  const section = sectionSpot(site.headings);
  const isNamed = mentions.some(({ kind, end }) => end <= match.start && (kind !== 'title' || !spot.number));
  const isCalled =
    !!spot.node && !!spot.number && grammar.followsNoun(line.text, match.start, nameOf(spot.node, locale));
  if (isNamed || mentions.some(({ start, end }) => start >= match.end && leadsTo(line.text, match, { start, end })))
    return near() ?? inSpot(section.node ? section : spot);
  if (isCalled) return section.node === spot.node || !section.node ? (near() ?? say(stops)) : inSpot(section);
  return say(stops);
}
