import type { Locale, Phrase, PlaceName } from '../locale.ts';
import { declined } from '../places.ts';
import type { Range } from './line.ts';

/** A locale's words as patterns. Each is tried at one position, backwards or forwards, and never searched for. */

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;
const LETTER = /[\p{L}\p{M}]/u;
const NEVER = '(?!)';

const literal = (words: string) =>
  words
    .trim()
    .replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
    .replace(/['’]/g, "['’]")
    .replace(/\s+/g, '\\s*');

const endsWord = (character = '') => LETTER.test(character) && !UNSPACED.test(character);

/** Any of the words, whole, and the longest that fits. */
function anyOf(list: string | undefined, open: { start?: boolean; end?: boolean } = {}): string {
  const words = (list ?? '').split('|').filter(Boolean);
  const whole = (word: string) =>
    (!open.start && endsWord(word[0]) ? '(?<![\\p{L}\\p{M}])' : '') +
    literal(word) +
    (!open.end && endsWord(word.at(-1)) ? '(?![\\p{L}\\p{M}])' : '');
  return `(?:${
    words
      .sort((a, b) => b.length - a.length)
      .map(whole)
      .join('|') || NEVER
  })`;
}

const backwards = (source: string) => new RegExp(`(?<=(${source}))`, 'iuy');
const forwards = (source: string) => new RegExp(`(${source})`, 'iuy');

/** What a pattern from `backwards` or `forwards` finds at a position. */
export function found(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[1];
}

/** Words around a number, written with `#`. */
class Surround {
  readonly written: string;
  readonly #before: RegExp | undefined;
  readonly #after: RegExp | undefined;

  constructor(written: string) {
    const [before = '', after = ''] = written.split('#').map((side) => side.trim());
    this.written = written;
    this.#before = before ? backwards(`${literal(before)}\\s*`) : undefined;
    this.#after = after ? forwards(`\\s*${anyOf(after, { start: true })}`) : undefined;
  }

  get isTwoSided(): boolean {
    return !!this.#before && !!this.#after;
  }

  /** The range with the words, if they are there. They may begin inside a longer word. */
  around(text: string, { start, end }: Range): Range | undefined {
    const before = this.#before ? found(this.#before, text, start) : '';
    const after = before !== undefined && this.#after ? found(this.#after, text, end) : '';
    return before === undefined || after === undefined
      ? undefined
      : { start: start - before.length, end: end + after.length };
  }
}

const startsWord = (text: string, at: number): boolean => !endsWord(text[at]) || !endsWord(text[at - 1]);

const surrounds = (list: Iterable<string>) =>
  [...new Set(list)]
    .filter((written) => written.replace('#', '').trim())
    .sort((a, b) => b.length - a.length)
    .map((written) => new Surround(written));

/** A page's number or numbers with the words that make them a phrase. */
export interface Match extends Range {
  /** Absent for a page with no known word before it. */
  phrase?: Phrase;
}

export class Grammar {
  readonly locale: Locale;
  /** Each matches the whole of what stands between two page numbers. */
  readonly rangeJoint: RegExp;
  readonly listJoint: RegExp;
  /** Each looks forwards. */
  readonly through: RegExp;
  readonly joint: RegExp;
  readonly following: RegExp;
  readonly joins: RegExp;
  readonly commaStays: RegExp;
  /** "above" or "below", typed after a position and before it. */
  readonly nearAfter: RegExp;
  readonly nearBefore: RegExp;
  readonly #forms: Surround[];
  readonly #counts: Surround[];
  readonly #phrases: { phrase: Phrase; words?: RegExp; after?: RegExp }[];
  readonly #names = new Map<PlaceName, { around: Surround[]; noun: RegExp }>();

  constructor(locale: Locale) {
    const { pages } = locale;
    const open = { start: true, end: true };
    const and = `[,，、،]|[,，،]?\\s*${anyOf(pages.and, open)}`;
    const range = `[\\p{Pd}−~～]+|${anyOf(pages.through, open)}`;
    this.locale = locale;
    this.rangeJoint = new RegExp(`^\\s*(?:${range})\\s*$`, 'iu');
    this.listJoint = new RegExp(`^\\s*(?:${and})\\s*$`, 'iu');
    this.through = forwards(`\\s*${anyOf(pages.through)}\\s*`);
    this.joint = forwards(`\\s*(?:[,，،]?\\s*${anyOf(pages.and)}|${anyOf(pages.through)}|[\\p{Pd},，、،])\\s*`);
    this.following = forwards(`\\s*${anyOf(pages.following)}`);
    this.joins = forwards(`\\s*${anyOf(pages.joins)}\\s*`);
    this.commaStays = forwards(`\\s*${anyOf(pages.commaStays)}`);
    const near = anyOf(`${pages.above}|${pages.below}`);
    this.nearAfter = forwards(`,?\\s*${near}(?=\\s*(?:\\p{P}|$))`);
    this.nearBefore = backwards(`${near}[\\s,，\\p{Ps}]*`);
    this.#forms = surrounds(pages.forms.split('|'));
    this.#counts = surrounds(pages.counts.split('|'));
    this.#phrases = pages.phrases.map((phrase) => ({
      phrase,
      words: phrase.words ? backwards(`${anyOf(phrase.words, { end: true })}\\s*`) : undefined,
      after: phrase.after ? backwards(`${anyOf(phrase.after)}[:：]?\\s*`) : undefined,
    }));
  }

  /** The phrase around page numbers. Of those that fit, the one that knows the most words wins. */
  match(text: string, numbers: Range): Match | undefined {
    for (const form of this.#forms) {
      const page = form.around(text, numbers);
      if (!page) continue;
      let best: Match | undefined = startsWord(text, page.start) ? page : undefined;
      let most = 0;
      for (const { phrase, words, after } of this.#phrases) {
        if (phrase.form && !phrase.form.split('|').includes(form.written)) continue;
        const opening = words ? found(words, text, page.start) : '';
        if (opening === undefined) continue;
        const start = page.start - opening.length;
        const context = after ? found(after, text, start) : '';
        const known = opening.length + (context?.length ?? 0) + (phrase.form ? 1 : 0);
        if (context === undefined || known <= most || !startsWord(text, start)) continue;
        [best, most] = [{ phrase, start, end: page.end }, known];
      }
      if (best) return best;
    }
    return undefined;
  }

  /** "page 3 pages" is no count, but a count's words on both sides outweigh a page's. */
  isCount(text: string, number: Range, isPage: boolean): boolean {
    return this.#counts.some((count) => (!isPage || count.isTwoSided) && count.around(text, number));
  }

  /** A number's range with the name of its kind, if that has been typed beside it. */
  withName(text: string, number: Range, name: PlaceName): Range | undefined {
    for (const surround of this.#spellings(name).around) {
      const range = surround.around(text, number);
      if (range && startsWord(text, range.start)) return range;
    }
    return undefined;
  }

  /** Whether the word before a position is the name of this kind: "the table". */
  followsNoun(text: string, at: number, name: PlaceName): boolean {
    return found(this.#spellings(name).noun, text, at) !== undefined;
  }

  #spellings(name: PlaceName) {
    let known = this.#names.get(name);
    if (!known) {
      const cases = this.locale.cases ?? [''];
      const patterns = [name.one, name.many ?? name.one].flatMap((own) => cases.map((_, at) => declined(own, at).name));
      const nouns = [...new Set(patterns.map((pattern) => pattern.replace('#', '').trim()))].join('|');
      const around = surrounds([...patterns, ...(name.short ?? []).map((short) => `${short} #`)]);
      known = { around, noun: backwards(`${anyOf(nouns)}[\\s,(]*`) };
      this.#names.set(name, known);
    }
    return known;
  }
}

const grammars = new WeakMap<Locale, Grammar>();

export function grammarOf(locale: Locale): Grammar {
  const grammar = grammars.get(locale) ?? new Grammar(locale);
  grammars.set(locale, grammar);
  return grammar;
}
