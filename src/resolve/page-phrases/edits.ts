import type { Inline, Node, PageNumber, PagePhrase, PageReference } from '../../document/tree.ts';
import { text } from '../../document/walk.ts';
import type { Diagnostics } from '../../source/diagnostics.ts';
import { LAST_PAGE, type Site } from '../labels.ts';
import type { Locale } from '../locale.ts';
import { capitalised, spotOf } from '../places.ts';
import type { Labels } from '../references.ts';
import { found, type Grammar, grammarOf, type Match } from './grammar.ts';
import { type Edit, type Line, type PageSpan, type Range, withoutSilent } from './line.ts';
import { spaceBefore, startsSentence } from './mentions.ts';
import { distinct, labelOf, linkTo } from './naming.ts';
import { forPrint, ownWords, settled } from './print-wording.ts';
import { reword } from './reword.ts';

/** Where a page reference stands. */
export interface Context {
  /** The passage's language and locale first, then those to fall back on. */
  locales: readonly (readonly [language: string, locale: Locale])[];
  around: readonly Node[];
  isAbove(site: Site): boolean;
}

export interface Setting {
  labels: Labels;
  diagnostics: Diagnostics;
  contextOf(node: PageReference): Context;
  /** The line is all that a table's cell holds. */
  fillsCell: boolean;
}

interface Page extends PageSpan {
  site: Site;
  joint: string;
}

const LONGEST_JOINT = 24;
const AFTER_LEADERS = /(?<=((?:\t|(?:[.·]\s*){3}|…)\s*))/y;
const LINE_START = /(?<=(^[\s\p{Ps}]*))/uy;
const LINE_END = /([\s\p{Pe}.]*?(?:\n|$))/uy;
const NEXT_SENTENCE = /(\s*$|\s+[\p{Ps}\p{Pi}]*\p{Lu})/uy;
const CLAUSE_END = /(\s*(?:[\p{Pe},;:.!?，；。،]|$))/uy;

function recased(
  nodes: readonly Inline[],
  change: (words: string) => string,
  all: boolean,
  state = { done: false },
): Inline[] {
  return nodes.map((node) => {
    if (state.done) return node;
    if (node.type === 'reference') return { ...node, children: recased(node.children, change, all, state) };
    if (node.type !== 'text') return node;
    state.done = !all && /[\p{L}\p{N}\p{Pi}]/u.test(node.value);
    return { ...node, value: change(node.value) };
  });
}

/** Gives the screen's wording the capitals that were typed. */
function casedLike(screen: Inline[], line: string, match: Match): Inline[] {
  const typed = line.slice(match.start, match.end);
  if (/\p{Lu}{3}/u.test(typed) && !/\p{Ll}/u.test(typed)) return recased(screen, (words) => words.toUpperCase(), true);
  const opens =
    /^\p{Lu}/u.test(typed) && !match.phrase?.after && (match.phrase?.words || startsSentence(line, match.start));
  return opens ? recased(screen, capitalised, false) : screen;
}

/** Finds the page phrases of one line, from the left, and says how to change each. */
export function editsFor(line: Line, { labels, diagnostics, contextOf, fillsCell }: Setting): Edit[] {
  const edits: Edit[] = [];
  const source = line.text;
  const numbersOf = (pages: readonly PageSpan[]): Range => ({
    start: pages[0]?.at ?? 0,
    end: (pages.at(-1)?.at ?? 0) + 1,
  });
  let secondHalf = -1;
  const floor = () => edits.at(-1)?.end ?? 0;

  /** The page at `index`, and those that a dash, a comma or an "and" joins to it. */
  function listAt(index: number, first: Page, grammar: Grammar): Page[] {
    const pages = [first];
    for (let last = first, next = line.pages[index + 1]; next; next = line.pages[index + pages.length]) {
      const site = LAST_PAGE.test(next.node.label) ? undefined : labels.get(next.node.label);
      const joint = next.at - last.at < LONGEST_JOINT ? source.slice(last.at + 1, next.at) : '';
      if (!site || !(grammar.rangeJoint.test(joint) || grammar.listJoint.test(joint))) break;
      last = { ...next, site, joint };
      pages.push(last);
    }
    return pages;
  }

  /** The end of a second phrase that only names the same place again: "from page 3 to page 4". */
  function repetition(index: number, site: Site, match: Match, grammar: Grammar): number | undefined {
    const next = line.pages[index];
    const other = next && next.node.form === 'number' ? labels.get(next.node.label) : undefined;
    if (!next || !other || spotOf(other).node !== spotOf(site).node) return undefined;
    const second = grammar.match(source, numbersOf([next]));
    if (!second || second.start !== match.end + (found(grammar.joint, source, match.end)?.length ?? -1))
      return undefined;
    const ends = found(grammar.through, source, match.end) ?? found(CLAUSE_END, source, second.end);
    return ends === undefined ? undefined : second.end;
  }

  /** Whether "to page" and the page reference at `index` follow the phrase. */
  function opensRange(index: number, match: Match, grammar: Grammar): boolean {
    const [next, through] = [line.pages[index], found(grammar.through, source, match.end)];
    const second = next && through ? grammar.match(source, numbersOf([next])) : undefined;
    return !!second && second.start <= match.end + (through?.length ?? 0);
  }

  /** Makes the range one node with both wordings. */
  function replace(range: Range, pages: readonly PageSpan[], screen: Inline[], more?: Partial<PagePhrase>): void {
    const [first] = pages;
    if (!first) return;
    // varioref may print nothing at all, and then the space before it must go too.
    const own = first.start - (first.node.form === 'relative' ? spaceBefore(source, first.start).length : 0);
    const start = Math.max(floor(), Math.min(range.start, own));
    const kept = source.slice(start, Math.max(start, range.start)).replace(/(\s)\s+/, '$1');
    const [, locale] = contextOf(first.node).locales[0] ?? [];
    edits.push({
      start,
      end: Math.max(range.end, pages.at(-1)?.end ?? 0),
      replace(nodes, inLink) {
        const silent: Inline[] = [];
        const typed = withoutSilent(nodes, silent);
        const wasLink = typed.some((node) => node.type === 'reference' && !node.unlinked);
        const unlinked = inLink || (!wasLink && pages.every(({ node }) => node.unlinked));
        const number = (node: PageReference): PageNumber | undefined => {
          const site = labels.get(node.label);
          return site && locale && { type: 'pageNumber', target: site.target, wording: ownWords(node, locale) };
        };
        const children: PagePhrase['children'] = [
          { type: 'only', medium: 'print', children: forPrint(typed, number, inLink) },
          { type: 'only', medium: 'screen', children: settled([text(kept), ...screen], unlinked) },
        ];
        return [{ type: 'pagePhrase', position: first.node.position, ...more, children }, ...silent];
      },
    });
  }

  function drop([range, ...others]: Range[], typed: Range | undefined, pages: readonly Page[]): void {
    if (!range) return;
    const link = (mention: Range): Edit => ({
      start: mention.start,
      end: mention.end,
      replace: (nodes, inLink) => (inLink ? nodes : [linkTo(pages[0]?.site.target ?? '', nodes)]),
    });
    if (typed && typed.start >= floor() && typed.end <= range.start) edits.push(link(typed));
    replace(range, pages, []);
    if (typed && typed.start >= floor()) edits.push(link(typed));
    for (const other of others)
      edits.push({ ...other, replace: (children) => [{ type: 'only', medium: 'print', children }] });
  }

  /** A page number with no words: a locator in a list of contents, or something that cannot be reworded. */
  function alone(pages: readonly Page[], language: string, locale: Locale): void {
    const range = numbersOf(pages);
    const opens =
      found(AFTER_LEADERS, source, range.start) ?? (fillsCell ? found(LINE_START, source, range.start) : undefined);
    const isLocator = opens !== undefined && found(LINE_END, source, range.end) !== undefined;
    const stops = distinct(pages.map(({ site, joint }) => ({ spot: spotOf(site), target: site.target, joint })));
    const screen = stops.flatMap(({ spot, target, joint }, at) => [
      text(at > 0 ? joint : ''),
      linkTo(target, [text(spot.number && !isLocator ? '§' : ''), ...labelOf(spot, locale, language)]),
    ]);
    if (!isLocator) {
      const hint = 'Word it for each medium with \\PrintOrScreen{…}{…}.';
      const message = 'This page reference cannot be reworded for screens';
      diagnostics.warn('page-phrase-unrecognised', message, pages[0]?.node.position, hint);
    }
    replace(range, pages, screen);
  }

  /** Deals with the page reference at `index`, and says how many it has used. */
  function phraseAt(index: number, span: PageSpan): number {
    const site = labels.find(span.node.label, span.node.position);
    if (!site) {
      const words = `${source.slice(span.start, span.at)}??${source.slice(span.at + 1, span.end)}`;
      const unknown = (nodes: Inline[]) => {
        const silent: Inline[] = [];
        withoutSilent(nodes, silent);
        return [text(words), ...silent];
      };
      edits.push({ start: span.start, end: span.end, replace: unknown });
      return 1;
    }
    const first = { ...span, site, joint: '' };
    const context = contextOf(span.node);
    for (const [language, locale] of context.locales) {
      const grammar = grammarOf(locale);
      const pages = listAt(index, first, grammar);
      const match = grammar.match(source, numbersOf(pages));
      if (LAST_PAGE.test(span.node.label) || grammar.isCount(source, numbersOf([span]), !!match)) {
        replace(numbersOf([span]), [span], [text('??')], { count: true });
        return 1;
      }
      if (!match || match.start < floor()) continue;
      const repeated = repetition(index + pages.length, site, match, grammar);
      const used = line.pages.slice(index, index + pages.length + (repeated ? 1 : 0));
      match.end = repeated ?? match.end;
      const following = found(grammar.following, source, match.end) ?? '';
      // The full stop of "ff." may be that of the sentence too.
      const sharesStop =
        following.endsWith('.') && found(NEXT_SENTENCE, source, match.end + following.length) !== undefined;
      match.end += following.length - (sharesStop && !fillsCell ? 1 : 0);
      const half =
        index === secondHalf ? 'second' : opensRange(index + used.length, match, grammar) ? 'first' : undefined;
      if (half === 'first') secondHalf = index + used.length;
      const result = reword({ ...context, line, match, pages, merged: !!repeated, half, grammar, language, labels });
      if ('screen' in result)
        replace({ ...match, end: result.end ?? match.end }, used, casedLike(result.screen, source, match));
      else drop(result.dropped, result.typed, pages);
      return used.length;
    }
    const [language, locale] = context.locales[0] ?? [];
    if (!language || !locale) return 1;
    const pages = listAt(index, first, grammarOf(locale));
    alone(pages, language, locale);
    return pages.length;
  }

  for (let index = 0, span = line.pages[0]; span; span = line.pages[index]) index += phraseAt(index, span);
  return edits;
}
