import type { Inline, Reference } from '../document/tree.ts';
import { plainText, quotable, text } from '../document/walk.ts';
import { Slot } from '../parse/scope.ts';
import type { Builder } from './builder.ts';
import type { Site } from './labels.ts';
import type { Locale } from './locale.ts';
import { capitalised, declined, filled, kindOf, knownName, nameOf, unbreakable } from './places.ts';
import type { Labels } from './references.ts';

/** What `\cref` and its kin ask for. It can be worded only once every label is known. */
export interface CleverRequest {
  labels: string[];
  /** The two labels are the ends of a range. */
  range?: boolean;
  show: 'both' | 'numbers' | 'name' | 'names';
  /** `true` at the start of a sentence, `false` for `\lcnamecref`. */
  capital?: boolean;
}

export type CleverReference = Reference & { request?: CleverRequest };

/** Stand in a format for the number, and for the start and the end of the link. */
export const FORMAT_MARKS = ['\ufff9', '\ufffa', '\ufffb'] as const;

/** What the author has set. Keys are the command and the type: `Crefname figure`. */
export const cleverSettings = new Slot(() => ({ options: new Set<string>(), values: new Map<string, string[]>() }));

/** cleveref shortens only these. */
const ABBREVIATED = new Set(['equation', 'figure']);
const SHORTEST_RUN = 3;

interface Item {
  label: string;
  site: Site;
  number: string;
}

/** The types that a label counts as, the narrowest first. */
function typesOf({ anchor, owner }: Site, values: ReadonlyMap<string, string[]>): string[] {
  const general = owner && kindOf(owner);
  const inAppendix = owner?.type === 'heading' && owner.matter === 'appendix' && owner.kind !== 'part';
  const written = anchor.alias ?? (inAppendix ? 'appendix' : anchor.kind) ?? general ?? 'section';
  const alias = values.get(`crefalias ${written}`)?.[0];
  if (alias || anchor.alias || inAppendix) return [alias ?? written];
  return [written, ...(general === 'item' ? ['enumi'] : []), general ?? written];
}

/** Says whether `next` is `previous` with one added to its last part. */
function follows(previous: string, next: string): boolean {
  const [, stem, last = ''] = /^(.*?)(\d+|[a-zA-Z])$/.exec(previous) ?? [];
  const successor = /\d/.test(last) ? Number(last) + 1 : String.fromCharCode(last.charCodeAt(0) + 1);
  return stem !== undefined && next === stem + successor;
}

function runsOf(items: readonly Item[]): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && follows(run.at(-1)?.number ?? '', item.number)) run.push(item);
    else runs.push([item]);
  }
  return runs.flatMap((run) => (run.length < SHORTEST_RUN ? run.map((item) => [item]) : [run]));
}

/** "a and b", "a, b and c". */
export function listed(parts: readonly Inline[][], locale: Locale, lastComma = false): Inline[] {
  const word = locale.words.and ?? '';
  const unspaced = /[\p{sc=Han}\p{sc=Hiragana}]/u.test(word);
  const gap = locale.places.section?.one.includes(' ') ? ' ' : '';
  const and = unspaced ? gap + word + gap : `${lastComma && parts.length > 2 ? ',' : ''} ${word}\u00a0`;
  return parts.flatMap((part, at) =>
    at === 0 ? part : [text(at === parts.length - 1 ? and : unspaced ? '、' : ', '), ...part],
  );
}

export const through = (locale: Locale): string => ` ${locale.pages.through.split('|')[0]}\u00a0`;

export function cleverWording(
  request: CleverRequest,
  { position, unlinked }: Reference,
  labels: Labels,
  builder: Builder,
  locale: Locale,
): Inline[] {
  const { options, values } = builder.state.get(cleverSettings);
  const setting = (command: string, site: Site) =>
    typesOf(site, values)
      .map((type) => values.get(`${command} ${type}`))
      .find(Boolean);
  const link = (label: string, children: Inline[]): Inline => ({
    type: 'reference',
    form: 'number',
    label,
    position,
    unlinked,
    children,
  });

  function patternFor(site: Site, plural: boolean, opens: boolean): string {
    const capital = opens || (request.capital !== false && (options.has('capitalise') || !!locale.capitalNouns));
    const cased = (pattern: string) => (capital ? capitalised(pattern) : pattern.toLowerCase());
    const [exact, other] = (opens ? ['Crefname', 'crefname'] : ['crefname', 'Crefname']).map(
      (command) => setting(command, site)?.[plural ? 1 : 0],
    );
    const own =
      exact !== undefined && request.capital !== false ? exact : (exact ?? other) && cased(exact ?? other ?? '');
    if (own !== undefined) return `${own.replaceAll('#', '')}\u00a0#`.trimStart();
    const type = typesOf(site, values).at(-1) ?? '';
    const isOwn = site.owner && kindOf(site.owner) === type;
    const name = site.owner && isOwn ? nameOf(site.owner, locale) : (knownName(locale, type) ?? { one: `${type} #` });
    const short = !opens && ABBREVIATED.has(type) && !options.has('noabbrev') && name.short?.[plural ? 1 : 0];
    const many = name.many ?? name.one;
    return cased(short ? unbreakable(`${short} #`) : declined(plural ? many : name.one, 0).name);
  }

  /** One number in a format, with `name` inside the link. */
  function formatted({ label, site }: Item, format: string, name = '#'): Inline[] {
    const [number, start, end] = FORMAT_MARKS;
    const whole = format.includes(start) ? format : `${start}${format}${end}`;
    const [before = '', inside = '', after = ''] = whole.split(new RegExp(`[${start}${end}]`));
    const put = (part: string) =>
      part
        .split(number)
        .flatMap((piece, at) => [...(at > 0 ? quotable(site.number) : []), ...(piece ? [text(piece)] : [])]);
    if (name !== '#') return [link(label, filled(name, put(before + inside + after)))];
    return [...put(before), link(label, put(inside)), ...put(after)];
  }

  function numberOf(item: Item, name?: string): Inline[] {
    const [number] = FORMAT_MARKS;
    const bracketed = typesOf(item.site, values).at(-1) === 'equation';
    return formatted(item, setting('creflabelformat', item.site)?.[0] ?? (bracketed ? `(${number})` : number), name);
  }

  function group(items: Item[], opens: boolean): Inline[] {
    const [first] = items;
    if (!first) return [];
    const pattern = patternFor(first.site, items.length > 1 || request.show === 'names', opens);
    if (request.show === 'name' || request.show === 'names') return [text(pattern.replace(/\s?#\s?/, ''))];
    const format = setting(opens ? 'Crefformat' : 'crefformat', first.site) ?? setting('crefformat', first.site);
    if (request.show === 'both' && items.length === 1) {
      if (format?.[0]) return formatted(first, opens ? capitalised(format[0]) : format[0]);
      if (options.has('nameinlink')) return numberOf(first, pattern);
    }
    const keepsOrder = request.range || options.has('nosort') || options.has('compress');
    if (!keepsOrder) items.sort((a, b) => (a.site.anchor.serial ?? 0) - (b.site.anchor.serial ?? 0));
    const whole = options.has('nosort') || options.has('sort');
    const runs = request.range ? [items] : whole ? items.map((item) => [item]) : runsOf(items);
    const to = values.get('crefrangeconjunction')?.[0] ?? through(locale);
    const parts = runs.map(([start = first, ...rest]) => {
      const last = rest.at(-1);
      return last ? [...numberOf(start), text(to), ...numberOf(last)] : numberOf(start);
    });
    return filled(request.show === 'both' ? pattern : '#', listed(parts, locale));
  }

  const groups = new Map<string, Item[]>();
  const unnamed: Inline[][] = [];
  for (const label of new Set(request.labels)) {
    const site = labels.get(label);
    const number = site ? plainText(site.number) : '';
    if (!site || !number) {
      unnamed.push([link(label, [])]);
      continue;
    }
    const key = request.range ? '' : patternFor(site, false, false);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push({ label, site, number });
  }
  const worded = [...groups.values()].map((items, at) => group(items, at === 0 && !!request.capital));
  return listed([...worded, ...unnamed], locale, true);
}
