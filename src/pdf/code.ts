import type { Length } from '../document/tree.ts';

/** Writes Typst code. An author's text only ever appears in it as a string. */

export const string = (text: string): string =>
  `"${text.replace(/[\\"\p{Cc}]/gu, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`)}"`;

export const optionalString = (text: string | undefined): string | undefined =>
  text === undefined ? undefined : string(text);

export const length = (value: Length | undefined): string | undefined => value && `${value.value}${value.unit}`;

export const color = (value: string | undefined): string | undefined => value && `rgb(${string(value)})`;

export const array = (items: readonly string[]): string => `(${items.map((item) => `${item},`).join('')})`;

export const sequence = (parts: readonly string[], separator = ';'): string => {
  const kept = parts.filter(Boolean);
  return kept.length === 0 ? '[]' : kept.length === 1 ? (kept[0] ?? '') : `{${kept.join(separator)}}`;
};

type Named = Record<string, string | number | boolean | undefined>;

const fields = (named: Named) =>
  Object.entries(named).flatMap(([key, value]) => (value === undefined ? [] : `${key}:${value}`));

export const dictionary = (named: Named): string => `(${fields(named).join(',') || ':'})`;

/** Named arguments that are undefined are left out. */
export const call = (name: string, named: Named, ...positional: string[]): string =>
  `${name}(${[...fields(named), ...positional].join(',')})`;

/** JSON as a Typst value. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return string(value);
  if (Array.isArray(value)) return array(value.map(literal));
  if (typeof value !== 'object' || value === null) return String(value ?? 'none');
  return dictionary(Object.fromEntries(Object.entries(value).map(([key, inner]) => [string(key), literal(inner)])));
}
