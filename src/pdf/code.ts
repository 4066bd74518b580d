/** Writes Typst code. An author's text only ever appears in it as a string. */

const ESCAPES = new Map(Object.entries({ '\n': '\\n', '"': '\\"', '\\': '\\\\' }));
const escaped = (character: string) => ESCAPES.get(character) ?? `\\u{${character.charCodeAt(0).toString(16)}}`;

export const string = (text: string): string => `"${text.replace(/[\\"\p{Cc}]/gu, escaped)}"`;

export const optionalString = (text: string | undefined): string | undefined =>
  text === undefined ? undefined : string(text);

export const pt = (points: number): string => `${Number.isFinite(points) ? Math.round(points * 1e4) / 1e4 : 0}pt`;

export const color = (value: string | undefined): string | undefined => value && `rgb(${string(value)})`;

export const array = (items: readonly string[]): string => `(${items.map((item) => `${item},`).join('')})`;

export const NOTHING = '[]';

export function sequence(parts: readonly (string | false | undefined)[]): string {
  let code = '';
  let count = 0;
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    // Unlike joining, adding copies nothing, however deeply the sequences nest.
    if (part && part !== NOTHING) code = count++ === 0 ? part : `${code};${part}`;
  }
  return count > 1 ? `{${code}}` : code || NOTHING;
}

/** `body` under a set rule for each element that has something to set. */
export function styled(rules: Record<string, Named>, body: string): string {
  const statements = Object.entries(rules).flatMap(([element, named]) =>
    fields(named).length > 0 ? `set ${call(element, named)};` : [],
  );
  return statements.length > 0 ? `{${statements.join('')}${body}}` : body;
}

export type Named = Record<string, string | number | boolean | undefined>;

const fields = (named: Named) =>
  Object.keys(named)
    .filter((key) => named[key] !== undefined)
    .map((key) => `${key}:${named[key]}`);

export const dictionary = (named: Named): string => `(${fields(named).join(',') || ':'})`;

/** Named arguments that are undefined are left out. */
export const call = (name: string, named: Named, ...positional: string[]): string =>
  `${name}(${fields(named).concat(positional).join(',')})`;

/** JSON as a Typst value. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return string(value);
  if (Array.isArray(value)) return array(value.map(literal));
  if (typeof value !== 'object' || value === null) return String(value ?? 'none');
  return dictionary(
    Object.fromEntries(
      Object.entries(value).flatMap(([key, inner]) => (inner === undefined ? [] : [[string(key), literal(inner)]])),
    ),
  );
}
