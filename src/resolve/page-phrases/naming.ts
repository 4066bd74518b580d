import type { Inline } from '../../document/tree.ts';
import { text } from '../../document/walk.ts';
import type { Locale, PlaceName } from '../locale.ts';
import { declined, filled, nameOf, type Spot } from '../places.ts';

/** One page of a phrase, as the screen will name it. */
export interface Stop {
  spot: Spot;
  target: string;
  /** What was typed between it and the page before. */
  joint: string;
}

const DASH = /^\s*[\p{Pd}−]+\s*$/u;

export const linkTo = (target: string, children: Inline[]): Inline => ({
  type: 'reference',
  form: 'text',
  target,
  children,
});

/** The number of a place, or its title in quotation marks. */
export function labelOf({ number, title }: Spot, { quotes: [open, close], words }: Locale, language: string): Inline[] {
  if (number) return [text(number)];
  const gap = /^fr\b/.test(language) ? '\u00a0' : '';
  return [text(open + gap), ...(title ?? [text(words.startOfText ?? '')]), text(gap + close)];
}

/** Each place once. The last joint that was typed stays the last: "a, b and c" may become "a and b". */
export function distinct(stops: readonly Stop[]): Stop[] {
  const seen = new Set<unknown>();
  const kept = stops.filter(({ spot }) => !seen.has(spot.node) && seen.add(spot.node));
  const [last, typed] = [kept.at(-1), stops.at(-1)?.joint ?? ''];
  if (!last || kept.length === stops.length || DASH.test(typed) || DASH.test(last.joint)) return kept;
  return [...kept.slice(0, -1), { ...last, joint: kept.length === 2 ? typed.replace(/^\s*,(?=\s*\S)/, '') : typed }];
}

/** "Section 2.1", "Sections 2.1–2.3" or "Chapter 1 and Section 2.1", in one of the locale's cases. */
function named(stops: readonly Stop[], caseName: string | undefined, locale: Locale, language: string): Inline[] {
  const index = Math.max(0, locale.cases?.indexOf(caseName ?? '') ?? 0);
  const names = stops.map(({ spot }): PlaceName => {
    return spot.node && spot.number ? nameOf(spot.node, locale) : (locale.places.title ?? { one: '#' });
  });
  const [first] = names;
  const label = (stop: Stop) => labelOf(stop.spot, locale, language);
  if (stops.length > 1 && first?.many && names.every((name) => name === first)) {
    const { lead, name } = declined(first.many, index);
    const numbers = stops.flatMap((stop, at) => [text(at > 0 ? stop.joint : ''), linkTo(stop.target, label(stop))]);
    return [text(lead), ...filled(name, numbers)];
  }
  return stops.flatMap((stop, at) => {
    const { lead, name } = declined(names[at]?.one ?? '#', index);
    const joint = DASH.test(stop.joint) ? ` ${locale.pages.through.split('|')[0]} ` : stop.joint;
    return [text((at > 0 ? joint : '') + lead), linkTo(stop.target, filled(name, label(stop)))];
  });
}

/** Fills `{place}` or `{place:case}` in a locale's wording. */
export function withPlaces(wording: string, stops: readonly Stop[], locale: Locale, language: string): Inline[] {
  const [before = '', caseName, after = ''] = wording.split(/\{place(?::([^{}]*))?\}/);
  return [text(before), ...named(stops, caseName, locale, language), text(after)];
}
