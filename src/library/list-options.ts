import { commaList, keyValues } from '../parse/key-value.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import { grouped, makeToken, slice, splitAt, splitFirst, stringify, type Token } from '../parse/token.ts';

/** The options of a list, in enumitem's terms. */

export type ListOptions = Map<string, readonly Token[]>;

/** What `\setlist` has set, by `name/level`. Either may be empty, for all. */
export const listDefaults = new Slot<ReadonlyMap<string, ListOptions>>(() => new Map());
/** What `\SetEnumitemKey` has defined. */
export const ownListKeys = new Slot(() => new Map<string, readonly Token[]>());

const FLAGS = /^(resume\*?|nosep|noitemsep|nolistsep|wide|fullwidth|widest)$/;
const NUMERAL_LETTERS = new Map(Object.entries({ '1': 'arabic', a: 'alph', A: 'Alph', i: 'roman', I: 'Roman' }));
/** Babel's Cyrillic letters are counters' forms too. */
const NUMERAL_COMMANDS = /^(arabic|[aA]lph|[rR]oman|fnsymbol|value|[aA]sbuk|chinese|zhnum)$/;

/** `(a)` as `(\alph*)`, with the part that counts. Letters in braces stay. */
function shortLabel(tokens: readonly Token[]): { label: Token[]; numeral: Token[] } {
  const [label, numeral]: [Token[], Token[]] = [[], []];
  let depth = 0;
  for (const whole of tokens) {
    for (let rest: Token | undefined = whole; rest; ) {
      const [token, next] = splitFirst(rest);
      rest = next;
      depth += token.kind === 'open' ? 1 : token.kind === 'close' ? -1 : 0;
      const name = depth === 0 && token.kind === 'text' && numeral.length === 0 && NUMERAL_LETTERS.get(token.text);
      if (name) numeral.push(makeToken('command', name, token), makeToken('text', '*', token));
      label.push(...(name ? numeral : [token]));
    }
  }
  return { label, numeral };
}

/** Options, or a label with its star, may be kept in a macro. */
function spelledOut(parser: Parser, tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token) => {
    const meaning = token.kind === 'command' ? parser.meaningOf(token) : undefined;
    const body = meaning?.kind === 'macro' && meaning.parameters.length === 0 ? meaning.body : [];
    const holdsOptions = !body[0]?.file.bundled && /\\\p{L}+\*|^\s*[a-z]+\*?\s*=/u.test(stringify(body));
    return holdsOptions ? parser.expandOnce([token]) : token;
  });
}

/** Keys and values, after a short label if there is one. Under the enumerate package there is only the label. */
export function listOptions(parser: Parser, tokens: readonly Token[], numbered: boolean): ListOptions {
  const own = parser.state.get(ownListKeys);
  const [first = [], ...rest] = commaList(spelledOut(parser, tokens));
  const name = stringify(first);
  const isKey = splitAt(first, '=').length > 1 || FLAGS.test(name) || own.has(name);
  const options: ListOptions = new Map();
  if (first.length > 0 && !isKey) {
    const { label, numeral } = numbered ? shortLabel(first) : { label: first, numeral: [] };
    options.set('label', label);
    if (numeral.length > 0 && !parser.registry.has('enumitem')) options.set('ref', numeral).set('keeps prefix', []);
  }
  for (const item of isKey ? [first, ...rest] : rest) {
    for (const [key, value] of keyValues(parser, own.get(stringify(item)) ?? item)) options.set(key, value);
  }
  return options;
}

/** The defaults for a list, from the most general to the most particular, and then its own options. */
export function withDefaults(parser: Parser, name: string, level: number, own: ListOptions): ListOptions {
  const defaults = parser.state.get(listDefaults);
  const layers = ['/', `/${level}`, `${name}/`, `${name}/${level}`].map((key) => defaults.get(key));
  const options: ListOptions = new Map();
  for (const layer of [...layers, own]) {
    // A new label brings its own reference.
    if (layer?.has('label') || layer?.has('label*')) for (const key of ['label', 'label*', 'ref']) options.delete(key);
    for (const [key, value] of layer ?? []) options.set(key, value);
  }
  return options;
}

/** `\alph*` as `\alph{counter}`. */
export function withCounter(tokens: readonly Token[], counter: string): Token[] {
  return tokens.flatMap((token, at) => {
    const before = tokens[at - 1];
    const starred = token.kind === 'text' && token.text.startsWith('*') && before?.kind === 'command';
    if (!starred || !NUMERAL_COMMANDS.test(before.text)) return token;
    return [
      ...grouped([makeToken('text', counter, token)], token),
      ...(token.text.length > 1 ? [slice(token, 1)] : []),
    ];
  });
}
