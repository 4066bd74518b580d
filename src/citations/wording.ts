import type { Inline } from '../document/tree.ts';
import { findAll, plainText, text, walk } from '../document/walk.ts';
import type { Citation, Cited, Source } from './model.ts';
import { field } from './records.ts';
import { term } from './sources.ts';
import type { CitationStyle, Mode } from './style.ts';

/** Words citations as LaTeX, natbib and biblatex do. */

export interface Found extends Cited {
  /** Absent if nothing has the key. */
  source?: Source;
}

/** What has been cited so far, for the styles that shorten a repeated citation. */
export interface History {
  seen: Set<Source>;
  last?: Source;
}

const joinWith = (parts: readonly (readonly Inline[])[], separator: string): Inline[] =>
  parts.filter((part) => part.length > 0).flatMap((part, at) => (at > 0 ? [text(separator), ...part] : part));

/** Links words to a source's entry, up to any link of their own. */
export function linkTo(source: Source | undefined, children: Inline[]): Inline[] {
  const own = children.findIndex((child) => findAll(child, 'link').length > 0);
  const linked = own < 0 ? children : children.slice(0, own);
  if (!source?.target || linked.length === 0) return children;
  return [
    { type: 'reference', form: 'citation', label: source.target, children: linked },
    ...children.slice(linked.length),
  ];
}

export function withoutStop(nodes: Inline[]): Inline[] {
  const last = nodes.at(-1);
  return last?.type === 'text' ? [...nodes.slice(0, -1), text(last.value.replace(/\.$/, ''))] : nodes;
}

export function capitalise(nodes: readonly Inline[], language: string): void {
  let done = false;
  for (const node of nodes) {
    walk(node, (inner) => {
      if (done || inner.type !== 'text' || !inner.value) return;
      inner.value = inner.value.replace(/^./u, (letter) => letter.toLocaleUpperCase(language));
      done = true;
    });
  }
}

const PLACES = /^(?:\d+[a-z]?|[ivxlc]+)(?:\s*[-–,]\s*(?:\d+[a-z]?|[ivxlc]+))*(?:\s*(?:ff?|sqq?)\.)?$/i;

/** A bare number after a citation is a page, or whatever the work is divided into. */
export function locator({ after, source }: Found, language: string): Inline[] {
  const [only, ...rest] = after;
  const words = plainText(after);
  if (only?.type !== 'text' || rest.some(({ type }) => type !== 'text') || !PLACES.test(words)) return after;
  const unit = (source?.work && field(source.work, 'pagination')) || 'page';
  const name = term(/[-–,]|ff|qq/.test(words) ? `${unit}s` : unit, language);
  return name ? [text(`${name}\u00a0${words.replace(/\s*-\s*/g, '–')}`)] : after;
}

export class Wording {
  readonly #style: CitationStyle;
  readonly #language: string;
  readonly #citation: Citation;
  readonly #history: History;

  constructor(citation: Citation, style: CitationStyle, language: string, history: History) {
    this.#citation = citation;
    this.#style = style;
    this.#language = language;
    this.#history = history;
  }

  word(mode: Mode, given: readonly Found[]): Inline[] {
    const style = this.#style;
    const items = this.#ordered(given);
    // A `\bibitem` may give no more than a label.
    const labelled =
      style.labels === 'numeric' || style.labels === 'alphabetic' || items.some(({ source }) => source && !source.year);
    const [open, close, separator] =
      labelled && style.labels !== 'numeric' ? ['[', ']', ','] : [style.open, style.close, style.separator];
    const enclosed = (nodes: readonly Inline[]) => [text(open), ...nodes, text(close)];
    const raised = (children: Inline[]): Inline[] => [{ type: 'span', script: 'super', children }];
    const each = (part: (source: Source, item: Found) => Inline[], between = `${separator} `) =>
      joinWith(
        items.map((item) => this.#noted(item, item.source ? part(item.source, item) : [])),
        between,
      );
    const year = (source: Source) => linkTo(source, source.year ?? source.label);

    switch (mode) {
      case 'none':
        return [];
      case 'author':
        return each((source) => linkTo(source, this.#author(source)));
      case 'year':
        return each(year);
      case 'parenthetical-year':
        return enclosed(each(year));
      case 'title':
        return each((source) => linkTo(source, source.title ?? source.label));
      case 'url':
        return each(({ work }) => (work ? [text(field(work, 'url'))] : []));
      case 'full':
        return each((source) => this.#full(source), '; ');
      case 'textual':
      case 'bare-textual': {
        if (labelled && !items.some(({ source }) => source?.author))
          return this.word(mode === 'textual' ? 'parenthetical' : 'bare', given);
        const parts = this.#byAuthor(items, !labelled && style.compress).map((run) => {
          const marks = run.map((item) => this.#noted(item, item.source ? this.#mark(item.source, labelled) : []));
          const inner = joinWith(marks, ', ');
          const author = run[0]?.source?.author ? this.#author(run[0].source) : [];
          if (style.raised && labelled) return [...author, ...raised(inner)];
          return joinWith([author, mode === 'textual' ? enclosed(inner) : inner], labelled ? '\u00a0' : ' ');
        });
        return joinWith(parts, `${separator} `);
      }
      default: {
        const high = labelled && (mode === 'raised' || (style.raised && mode !== 'bare'));
        if (high) {
          const marks = this.#labels(
            items.map((item) => ({ ...item, before: [], after: [] })),
            separator,
          );
          const after = items.flatMap((item) => item.after);
          return [
            ...raised(style.csl ? enclosed(marks) : marks),
            ...(after.length > 0 ? [text(' ('), ...after, text(')')] : []),
          ];
        }
        const inner = labelled
          ? this.#labels(items, `${separator} `)
          : style.labels === 'author-year'
            ? this.#authorYears(items)
            : each((source) => this.#repeatable(source, items.length === 1), '; ');
        return mode === 'bare' ? inner : enclosed(inner);
      }
    }
  }

  /** The notes of a command with several keys stay at its ends. */
  #ordered(items: readonly Found[]): readonly Found[] {
    const [first, last] = [items[0], items.at(-1)];
    const inner = items.some(
      (item) => (item !== first && item.before.length > 0) || (item !== last && item.after.length > 0),
    );
    if (!this.#style.sortCitations || inner || !first || !last) return items;
    return items
      .toSorted((a, b) => (a.source?.rank ?? -1) - (b.source?.rank ?? -1))
      .map((item, at) => ({
        ...item,
        before: at === 0 ? first.before : [],
        after: at === items.length - 1 ? last.after : [],
      }));
  }

  #noted(item: Found, words: Inline[]): Inline[] {
    const core: Inline[] = item.source ? words : [{ type: 'strong', children: [text(`${item.key}?`)] }];
    const after = this.#style.flavour === 'biblatex' ? locator(item, this.#language) : item.after;
    return joinWith([joinWith([item.before, core], ' '), after], this.#style.beforeNote);
  }

  #author(source: Source): Inline[] {
    return (this.#citation.allNames && source.allAuthors) || source.author || source.title || source.label;
  }

  /** What follows the author's name in running text. */
  #mark(source: Source, labelled: boolean): Inline[] {
    const dated = this.#style.labels === 'author-year';
    return linkTo(source, labelled ? source.label : ((dated ? source.year : source.title) ?? []));
  }

  #labels(items: readonly Found[], separator: string): Inline[] {
    const numberOf = (item: Found | undefined) => (item?.source ? Number(plainText(item.source.label)) : Number.NaN);
    const follows = (at: number) =>
      this.#style.compress &&
      this.#style.labels !== 'author-year' &&
      numberOf(items[at]) === numberOf(items[at - 1]) + 1 &&
      !items[at]?.before.length &&
      !items[at - 1]?.after.length;
    return items.flatMap((item, at) => {
      if (follows(at) && follows(at + 1)) return [];
      const between = follows(at) && follows(at - 1) ? '–' : at > 0 ? separator : '';
      return [text(between), ...this.#noted(item, item.source ? linkTo(item.source, item.source.label) : [])];
    });
  }

  /** Runs of works with the same authors. */
  #byAuthor(items: readonly Found[], merge: boolean): Found[][] {
    const runs: Found[][] = [];
    const nameOf = (item: Found | undefined) => plainText(item?.source?.author ?? []);
    for (const item of items) {
      const run = runs.at(-1);
      if (merge && run && nameOf(item) && nameOf(item) === nameOf(run[0]) && item.before.length === 0) run.push(item);
      else runs.push([item]);
    }
    return runs;
  }

  #authorYears(items: readonly Found[]): Inline[] {
    const { compress, beforeYear, separator } = this.#style;
    const worded = (item: Found, at: number) => {
      const { source } = item;
      const author = source && at === 0 && !this.#citation.withoutAuthor ? this.#author(source) : [];
      const shorthand = source?.work?.fields.has('shorthand') ? source.label : undefined;
      return this.#noted(item, linkTo(source, shorthand ?? joinWith([author, source?.year ?? []], `${beforeYear} `)));
    };
    return joinWith(
      this.#byAuthor(items, compress).map((run) => joinWith(run.map(worded), ', ')),
      `${separator} `,
    );
  }

  /** Only its first words are the link, so that a note is not one long link. */
  #full(source: Source): Inline[] {
    const [first, ...rest] = withoutStop(source.full?.() ?? source.label);
    if (first?.type !== 'text') return [...linkTo(source, first ? [first] : []), ...rest];
    const end = /(?<=\p{L}{2})[.,]|$/u.exec(first.value)?.index;
    return [...linkTo(source, [text(first.value.slice(0, end))]), text(first.value.slice(end)), ...rest];
  }

  #repeatable(source: Source, alone: boolean): Inline[] {
    const { repeats, labels } = this.#style;
    const history = this.#history;
    const [seen, justCited] = [history.seen.has(source), history.last === source];
    history.seen.add(source);
    history.last = alone ? source : undefined;
    if (justCited && repeats !== 'short') return linkTo(source, [text(term('ibid', this.#language))]);
    if (!seen && labels === 'verbose') return this.#full(source);
    if (source.work?.fields.has('shorthand')) return linkTo(source, source.label);
    const author = this.#citation.withoutAuthor ? [] : (source.author ?? []);
    const short = linkTo(source, joinWith([author, source.title ?? []], ', '));
    return repeats === 'traditional' ? [...short, text(', op.\u00a0cit.')] : short;
  }
}
