import type { Heading, Inline, Node } from '../document/tree.ts';
import { plainText, quotable, text } from '../document/walk.ts';
import type { Site } from './labels.ts';
import type { Locale, PlaceName } from './locale.ts';

/** Something that a reader can find without a page number. */
export interface Spot {
  /** Absent for the text before the first heading. */
  node?: Node;
  number?: string;
  /** For a heading without a number. */
  title?: Inline[];
}

const CHOICE = /\{([^{}]*)\}/g;
const LEADING_CHOICE = /^\{[^{}]*\}/;

export const unbreakable = (words: string): string => words.replaceAll(' ', '\u00a0');
export const capitalised = (words: string): string => words.replace(/\p{L}/u, (first) => first.toUpperCase());

/** The innermost numbered section, or else the innermost with a title. A part is too wide to be of help. */
export function sectionSpot(headings: readonly Heading[]): Spot {
  const numbered = headings.findLast((heading) => heading.number && heading.kind !== 'part');
  const node = numbered ?? headings.findLast((heading) => heading.number ?? plainText(heading.short));
  return node?.number ? { node, number: node.number } : { node, title: node && quotable(node.short) };
}

/** What a screen names in place of a label's page: the numbered thing that carries it, or the section around it. */
export function spotOf({ carrier, owner, number, headings }: Site): Spot {
  if (!carrier || !('number' in carrier)) return sectionSpot(headings);
  // A subfigure's own number is only a letter.
  const cited = carrier === owner ? plainText(number) : '';
  const shown = /^\S+$/.test(cited) ? cited : String(carrier.number);
  // A tag such as ∗ reads as a number only in its brackets.
  return { node: carrier, number: /[\p{L}\p{N}]/u.test(shown) ? shown : `(${shown})` };
}

/** A name in one of the locale's cases, and apart from it the article or preposition that goes before. */
export function declined(pattern: string, index: number): { lead: string; name: string } {
  const choose = (part: string) =>
    part.replace(CHOICE, (_, choices: string) => choices.split(',')[index] ?? choices.split(',')[0] ?? '');
  const lead = LEADING_CHOICE.exec(pattern)?.[0] ?? '';
  return { lead: choose(lead), name: unbreakable(choose(pattern.slice(lead.length))) };
}

/** "Section", from "Section #". */
export const nounOf = (pattern: string): string => declined(pattern, 0).name.replace('#', '').trim();

export const knownName = (locale: Locale, kind: string): PlaceName | undefined =>
  Object.hasOwn(locale.places, kind) ? locale.places[kind] : undefined;

const byNoun = new WeakMap<Locale, Map<string, PlaceName>>();

/** The grammar for a name that the author chose, if the locale knows the word. */
function authorsName(noun: string, locale: Locale): PlaceName {
  let names = byNoun.get(locale);
  if (!names) {
    names = new Map(Object.values(locale.places).map((name) => [nounOf(name.one).toLowerCase(), name]));
    byNoun.set(locale, names);
  }
  const key = noun.toLowerCase();
  const plain = noun.replace(/[{}#]/g, '');
  const { one = '@ #', many } = locale.places.other ?? {};
  const name = names.get(key) ?? { one: one.replace('@', () => plain), many: many?.replace('@', () => plain) };
  names.set(key, name);
  return name;
}

/** The key among the locale's places for a numbered node. */
export function kindOf(node: Node): string | undefined {
  if (node.type === 'caption') return node.kind.replace(/^sub/, '');
  if (node.type === 'theorem') return node.kind;
  if (node.type !== 'heading')
    return { equationRow: 'equation', note: 'footnote', listItem: 'item' }[node.type as string];
  if (node.kind === 'part') return 'part';
  // Only the top division of the appendix has a number without a full stop.
  if (node.matter === 'appendix' && node.level <= 1 && !/\d$/.test(node.number ?? '')) return 'appendix';
  return node.level === 0 ? 'chapter' : 'section';
}

/** How the locale names a numbered node. A word that the author has chosen for its kind comes first. */
export function nameOf(node: Node, locale: Locale): PlaceName {
  const kind = kindOf(node) ?? '';
  const known = knownName(locale, kind);
  let own = node.type === 'heading' || node.type === 'theorem' ? node.name : undefined;
  if (node.type === 'caption' && node.number && node.label.endsWith(node.number))
    own = node.label.slice(0, -node.number.length).trim();
  const usual = !own || own === locale.words[kind] || (node.type !== 'theorem' && !/^\p{L}{2,}$/u.test(own));
  return (usual && known) || authorsName(own || capitalised(kind), locale);
}

/** A pattern with something in the place of its `#`. */
export function filled(pattern: string, number: readonly Inline[]): Inline[] {
  const [before, after] = pattern.split('#');
  return [...(before ? [text(before)] : []), ...number, ...(after ? [text(after)] : [])];
}
