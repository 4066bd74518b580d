import { capitalise } from '../../../citations/wording.ts';
import { walk } from '../../../document/walk.ts';
import { type Declaration, declare } from '../../../library/declaration.ts';
import { sizeOf } from '../../../parse/budget.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { Slot } from '../../../parse/scope.ts';
import type { Token } from '../../../parse/token.ts';
import { termLink } from './terms.ts';

/** The entries of the glossaries package, and the commands that print their fields. */

export type Entry = Map<string, readonly Token[]>;

export const glossary = new Slot(() => ({
  entries: new Map<string, Entry>(),
  /** Those whose first use is past, those that a list must show, and those that have been handed to the builder. */
  introduced: new Set<string>(),
  used: new Set<string>(),
  gathered: new Set<string>(),
  /** The glossaries besides the main one, with their titles. */
  titles: new Map<string, readonly Token[]>(),
  options: [] as readonly string[],
  shortFirst: false,
  printed: false,
  everything: false,
}));

/** Fills in the forms that an entry does not give. */
export function define(parser: Parser, key: string, given: Entry): void {
  const entry: Entry = new Map(given);
  const { entries, shortFirst } = parser.state.get(glossary);
  const get = (field: string) => entry.get(field) ?? [];
  const supply = (field: string, latex: string, ...fields: string[]) => {
    if (!entry.has(field)) entry.set(field, parser.tokenize(latex, ...fields.map(get)));
  };
  if (!entry.has('name'))
    entry.set('name', entry.get('short') ?? entries.get(parser.plainText(get('parent')))?.get('name') ?? []);
  supply('text', '#1', 'name');
  if (entry.has('long')) {
    for (const form of ['short', 'long']) supply(`${form}plural`, '#1s', form);
    for (const number of ['', 'plural']) {
      supply(`full${number}`, shortFirst ? '#2 (#1)' : '#1 (#2)', `long${number}`, `short${number}`);
      supply(`first${number}`, '#1', `full${number}`);
    }
    supply('plural', '#1', 'shortplural');
    supply('description', '#1', 'long');
  }
  supply('plural', '#1s', 'text');
  supply('firstplural', entry.has('first') ? '#1s' : '#2', 'first', 'plural');
  supply('first', '#1', 'text');
  if (!entries.has(key)) entries.set(key, entry);
}

export function entryOf(call: RawCall, parser: Parser): Entry | undefined {
  const entry = parser.state.get(glossary).entries.get(call.text('key'));
  if (!entry) parser.diagnostics.fault('term-undefined', `There is no glossary entry ${call.text('key')}`, call.place);
  return entry;
}

/** Prints a field. With `first`, that one takes its place at the first use. */
export const useCommand = (name: string, field: string, first?: string, linked = true): Declaration =>
  declare({
    signature: linked ? `*star [] {key:tokens} ${field === 'shown' ? '{shown}' : '![insert]'}` : '{key:tokens}',
    read(call, parser) {
      const { introduced, used } = parser.state.get(glossary);
      const [key, entry] = [call.text('key'), entryOf(call, parser)];
      const chosen = first && !introduced.has(key) ? first : field;
      if (first) introduced.add(key);
      if (linked) used.add(key);
      if (field !== 'shown') {
        const shown = entry?.get(chosen) ?? entry?.get('text') ?? call.tokens('key');
        // An entry may use other entries, as a macro uses macros.
        parser.budget.spend(sizeOf(shown), call.token);
        call.attach('shown', shown);
      }
      return { key };
    },
    build(call, builder) {
      const words = [...call.inline('shown'), ...call.inline('insert')];
      const { language } = builder.metadata;
      if (/^[A-Z]/.test(name)) capitalise(words, language);
      if (/^[A-Z]{2}/.test(name))
        for (const word of words)
          walk(word, (node) => {
            if (node.type === 'text') node.value = node.value.toLocaleUpperCase(language);
          });
      return linked && !call.has('star') ? termLink(call.facts.key, words) : words;
    },
  });

const FIELDS = {
  ...{ text: 'text', first: 'first', plural: 'plural', firstplural: 'firstplural', name: 'name', desc: 'description' },
  ...{ symbol: 'symbol', useri: 'user1', userii: 'user2', useriii: 'user3' },
};
const ACRONYM_FIELDS = {
  short: 'short',
  long: 'long',
  full: 'full',
  shortpl: 'shortplural',
  longpl: 'longplural',
  fullpl: 'fullplural',
};

/** `\gls…`, `\Gls…` and `\GLS…`. */
const inEachCase = (name: string, field: string, first?: string, linked = true) =>
  [0, 1, 3].map((capitals) => {
    const cased = name.slice(0, capitals).toUpperCase() + name.slice(capitals);
    return [cased, useCommand(cased, field, first, linked)] as const;
  });

export const uses = Object.fromEntries([
  ...inEachCase('gls', 'text', 'first'),
  ...inEachCase('glspl', 'plural', 'firstplural'),
  ...Object.entries(FIELDS).flatMap(([name, field]) => inEachCase(`gls${name}`, field)),
  ...Object.entries(ACRONYM_FIELDS).flatMap(([name, field]) => [
    ...inEachCase(`acr${name}`, field),
    ...inEachCase(`glsxtr${name}`, field),
  ]),
  ...Object.entries({ ...FIELDS, ...ACRONYM_FIELDS }).flatMap(([name, field]) =>
    ['glsentry', 'glsfmt'].flatMap((stem) => inEachCase(stem + name, field, undefined, false)),
  ),
]);
