import type { Token } from './token.ts';

/** How an argument is written. */
export type Format =
  /** One character that is there or not: `open`, which is `*` for a star. */
  | 'flag'
  /** Between `open` and `close`. */
  | 'delimited'
  /** `{…}` or one token. */
  | 'required'
  /** `{…}` only. */
  | 'braced'
  /** `{…}`, or a character and its next occurrence on the line. */
  | 'any-delimiter'
  /** `open`, then a required argument: `^{…}`. */
  | 'embellishment'
  /** Everything up to the tokens in `until`, as in TeX's `\def`. */
  | 'until';

const TYPES = [
  'parsed',
  'math',
  'nospace',
  'verbatim',
  'boolean',
  'keyvalue',
  'json',
  'pair',
  /** A macro's body: spaces are ignored, `~` is a space, and `#1` is a parameter. Left unread, like `tokens`. */
  'definition',
  /** Macros expand, and the result is plain text: labels, file names, counters. */
  'name',
  /** Verbatim as typed, though macros that stand for text expand. */
  'url',
  'integer',
  'length',
  /** Left unread, for the declaration's `read`: a macro's body, or an argument that only LaTeX needs. */
  'tokens',
] as const;

/** What an argument means. */
export type ParameterType = (typeof TYPES)[number];

export interface Parameter {
  name: string;
  format: Format;
  type: ParameterType;
  optional: boolean;
  /** No space may stand before it. */
  tight?: boolean;
  open?: string;
  close?: string;
  until?: readonly Token[];
  /** Stands in for an optional argument of a macro that is left out. */
  fallback?: readonly Token[];
}

const PAIRS = ['{}', '[]', '()', '<>', '||'];
const ITEM = /^(!?)(?:\*(\w+)|([\^_]?)([{[(<|])(\w*)(?::(\w+))?([}\])>|])([?!]?))$/;

/**
 * Reads a declaration's signature: one item for each parameter, with spaces between.
 *
 *     *name     star                 {name}    required           {name}!   in braces only
 *     [name]    optional             {name}?   optional braces    |name|    any delimiter
 *     (name)    required, and (name)? optional; <name> likewise   ^{name}   embellishment
 *
 * `:type` follows the name. A leading `!` forbids a space before the argument. Without a name (`{}`, `[]`) the
 * argument is read and dropped.
 */
export function parseSignature(signature: string): Parameter[] {
  return signature
    .split(/\s+/)
    .filter(Boolean)
    .map((item): Parameter => {
      const [, bang, star, mark, open, name = '', written, close, suffix] = ITEM.exec(item) ?? [];
      const tight = bang === '!';
      if (star) return { name: star, format: 'flag', type: 'boolean', optional: true, open: '*', tight };
      const fallback = name === '' ? 'tokens' : open === '|' ? 'verbatim' : 'parsed';
      const type = TYPES.find((known) => known === (written ?? fallback));
      if (!open || !PAIRS.includes(open + close) || (mark && open !== '{'))
        throw new SyntaxError(`Expected a parameter such as *star, [name], {name:type}, (name) or |name|, not ${item}`);
      if (!type) throw new SyntaxError(`Expected a type in ${item}: one of ${TYPES.join(', ')}`);
      const optional = open === '[' || suffix === '?';
      if (mark) return { name, format: 'embellishment', type, optional: true, open: mark, tight };
      if (open === '|') return { name, format: 'any-delimiter', type, optional };
      if (open === '{') return { name, format: suffix ? 'braced' : 'required', type, optional, tight };
      return { name, format: 'delimited', type, optional, open, close, tight };
    });
}

/** An optional `[…]`, as tokens. */
export const BRACKETED: Parameter = {
  name: '#',
  format: 'delimited',
  type: 'tokens',
  optional: true,
  open: '[',
  close: ']',
};
