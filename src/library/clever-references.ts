import type { Inline, PageReference } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import { makeToken } from '../parse/token.ts';
import type { Builder } from '../resolve/builder.ts';
import type { Call } from '../resolve/call.ts';
import {
  type CleverReference,
  type CleverRequest,
  cleverSettings,
  FORMAT_MARKS,
  listed,
  through,
} from '../resolve/clever-references.ts';
import { capitalised, filled } from '../resolve/places.ts';
import { type Declaration, each, fromTable } from './declaration.ts';

/** cleveref's commands, which every document has. */

const ONE_LIST = '*star {keys:name}';
const TWO_ENDS = '*star {first:name} {last:name}';

export function keysOf(call: Call): string[] {
  if (call.has('first')) return [call.text('first'), call.text('last')];
  const keys = call
    .text('keys')
    .split(',')
    .map((key) => key.trim())
    .filter(Boolean);
  return keys.length > 0 ? keys : [''];
}

export const cleverReference = (call: Call, request: Omit<CleverRequest, 'labels'>): CleverReference => ({
  type: 'reference',
  form: 'text',
  unlinked: call.has('star') || undefined,
  request: { ...request, labels: keysOf(call) },
  children: [],
});

/** "pages 3 and 5" or "on pages 3 to 5", as an author would have typed it. */
export function pagesOf(
  call: Call,
  { locale }: Builder,
  words: 'page' | 'onPage' | undefined,
  capital = false,
): Inline[] {
  const pages = [...new Set(keysOf(call))].map((label): PageReference[] => [
    { type: 'pageReference', form: 'number', label, unlinked: call.has('star') || undefined },
  ]);
  const [first = [], last] = pages;
  const numbers = call.has('first') && last ? [...first, text(through(locale)), ...last] : listed(pages, locale);
  const pattern = words ? locale.print[last ? (`${words}s` as const) : words].replace(' #', '\u00a0#') : '#';
  return filled(capital ? capitalised(pattern) : pattern, numbers);
}

const REQUESTS: Readonly<Record<string, Omit<CleverRequest, 'labels'>>> = {
  cref: { show: 'both' },
  Cref: { show: 'both', capital: true },
  crefrange: { show: 'both', range: true },
  Crefrange: { show: 'both', range: true, capital: true },
  labelcref: { show: 'numbers' },
  namecref: { show: 'name' },
  nameCref: { show: 'name', capital: true },
  lcnamecref: { show: 'name', capital: false },
  namecrefs: { show: 'names' },
  nameCrefs: { show: 'names', capital: true },
  lcnamecrefs: { show: 'names', capital: false },
};

const setting = (command: string, signature: string, values: readonly string[]): Declaration => ({
  signature: `{type:name} ${signature}`,
  build(call, builder) {
    const given = values.map((name) => call.text(name));
    builder.state.get(cleverSettings).values.set(`${command} ${call.text('type')}`, given);
    return undefined;
  },
});

/** `#1` is the number, and the link runs from `#2` to `#3`. */
const format = (command: string): Declaration => ({
  ...setting(command, '{format:tokens}', ['format']),
  read(call) {
    let isParameter = false;
    const marked = call.tokens('format').flatMap((token) => {
      const digit = token.kind === 'parameter' ? /\d/.exec(token.text)?.[0] : isParameter ? token.text[0] : undefined;
      const rest = token.kind === 'parameter' ? '' : token.text.slice(1);
      isParameter = token.kind === 'parameter' && !digit;
      if (isParameter) return [];
      return digit ? makeToken('text', (FORMAT_MARKS[Number(digit) - 1] ?? '') + rest, token) : token;
    });
    call.attach('format', marked);
  },
});

export const cleverCommands: Readonly<Record<string, Declaration>> = {
  ...fromTable(REQUESTS, (request) => ({
    signature: request.range ? TWO_ENDS : ONE_LIST,
    build: (call) => cleverReference(call, request),
  })),
  ...each('cpageref Cpageref cpagerefrange Cpagerefrange', (name) => ({
    signature: name.endsWith('range') ? TWO_ENDS : ONE_LIST,
    build: (call, builder) => pagesOf(call, builder, 'page', name.startsWith('C')),
  })),
  labelcpageref: { signature: ONE_LIST, build: (call, builder) => pagesOf(call, builder, undefined) },
  ...each('crefname Crefname', (name) => setting(name, '{one} {many}', ['one', 'many'])),
  ...each('crefformat Crefformat creflabelformat', format),
  crefalias: setting('crefalias', '{alias:name}', ['alias']),
};
