import { internalCall } from '../../../citations/reading.ts';
import { capitalise } from '../../../citations/wording.ts';
import { text } from '../../../document/walk.ts';
import { type Declaration, declare, each, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { inputFile } from '../../../library/includes.ts';
import { readRequired } from '../../../parse/arguments.ts';
import { addHook } from '../../../parse/environments.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { Slot } from '../../../parse/scope.ts';
import type { Token } from '../../../parse/token.ts';
import { addTerm, termLink, termList, termLists } from './terms.ts';

type Entry = Map<string, readonly Token[]>;

const glossary = new Slot(() => ({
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
function define(parser: Parser, key: string, given: Entry): void {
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

function entryOf(call: RawCall, parser: Parser): Entry | undefined {
  const entry = parser.state.get(glossary).entries.get(call.text('key'));
  if (!entry) parser.diagnostics.fault('term-undefined', `There is no glossary entry ${call.text('key')}`, call.place);
  return entry;
}

/** Prints a field. With `first`, that one takes its place at the first use. */
const useCommand = (name: string, field: string, first?: string, linked = true): Declaration =>
  declare({
    signature: linked ? `*star [] {key:tokens} ${field === 'shown' ? '{shown}' : '![insert]'}` : '{key:tokens}',
    read(call, parser) {
      const { introduced, used } = parser.state.get(glossary);
      const [key, entry] = [call.text('key'), entryOf(call, parser)];
      const chosen = first && !introduced.has(key) ? first : field;
      if (first) introduced.add(key);
      if (linked) used.add(key);
      if (field !== 'shown') call.attach('shown', entry?.get(chosen) ?? entry?.get('text') ?? call.tokens('key'));
      return { key };
    },
    build(call, builder) {
      const words = [...call.inline('shown'), ...call.inline('insert')];
      const { language } = builder.metadata;
      if (/^[A-Z]/.test(name)) capitalise(words, language);
      if (/^[A-Z]{2}/.test(name))
        for (const node of words) if (node.type === 'text') node.value = node.value.toLocaleUpperCase(language);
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

const uses = Object.fromEntries([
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

const newEntry = (signature: string, list?: string): Declaration => ({
  signature,
  read(call, parser) {
    const fields: Entry = call.options('fields');
    for (const name of ['short', 'long', 'description', 'name'])
      if (call.has(name)) fields.set(name, call.tokens(name));
    if (list && !fields.has('type') && parser.state.get(glossary).titles.has(list))
      fields.set('type', parser.tokenize('#1', list));
    define(parser, call.text('key'), fields);
  },
});

const printGlossary = (type: string, everything = false): Declaration =>
  declare({
    signature: '[options:tokens]',
    read(call, parser) {
      const state = parser.state.get(glossary);
      const options = call.options('options');
      const name = parser.plainText(options.get('type') ?? []) || type;
      const usual = name === 'main' ? parser.tokenize(String.raw`\glossaryname`) : state.titles.get(name);
      call.attach('title', options.get('title') ?? usual ?? []);
      state.printed = true;
      state.everything ||= everything;
      return {
        name,
        listed: state.options.includes('toc'),
        sorted: !everything && !state.options.includes('sort=def'),
      };
    },
    build: (call, builder) =>
      termList(builder, call.facts.name, call.inline('title'), call.facts.listed, call.facts.sorted),
  });

const printAll = (command: string): Declaration => ({
  expand: (_, parser) =>
    ['main', ...parser.state.get(glossary).titles.keys()].flatMap((name) =>
      parser.tokenize(`\\${command}[type=#1]`, name),
    ),
});

const OTHER_LISTS = {
  acronym: '\\acronymname',
  abbreviations: '\\abbreviationsname',
  symbols: 'Symbols',
  numbers: 'Numbers',
};

export const glossaries: Library = {
  name: 'glossaries',
  notes:
    'Every glossary is a description list, without page numbers. Of the acronym styles, only the order of the forms counts.',
  commands: {
    ...uses,
    ...each('glslink glsdisp', useCommand('glslink', 'shown')),
    ...each('newglossaryentry provideglossaryentry', newEntry('{key:tokens} {fields:tokens}')),
    longnewglossaryentry: newEntry('*star {key:tokens} {fields:tokens} {description:tokens}'),
    newacronym: newEntry('[fields:tokens] {key:tokens} {short:tokens} {long:tokens}', 'acronym'),
    newabbreviation: newEntry('[fields:tokens] {key:tokens} {short:tokens} {long:tokens}', 'abbreviations'),
    glsxtrnewsymbol: newEntry('[fields:tokens] {key:tokens} {name:tokens}', 'symbols'),
    newglossary: {
      signature: '*star [] {name:tokens} {title:tokens}',
      read(call, parser) {
        // The plain form names two of its files before the title.
        const [, title] = call.has('star') ? [] : [readRequired(parser), readRequired(parser)];
        parser.state.get(glossary).titles.set(call.text('name'), title ?? call.tokens('title'));
      },
    },
    loadglsentries: {
      signature: '[] {file:tokens}',
      read: (call, parser) => void inputFile(parser, call.text('file'), call.token),
    },
    ...fromTable(
      { glsadd: ['used', 'add'], glsunset: ['introduced', 'add'], glsreset: ['introduced', 'delete'] } as const,
      ([set, change]) => ({
        signature: '[] {key:tokens}',
        read(call, parser) {
          if (entryOf(call, parser)) parser.state.get(glossary)[set][change](call.text('key'));
        },
      }),
    ),
    ...fromTable({ glsaddall: 'used', glsaddallunused: 'used', glsunsetall: 'introduced' } as const, (set) => ({
      signature: '[]',
      read(_, { state }) {
        for (const key of state.get(glossary).entries.keys()) state.get(glossary)[set].add(key);
      },
    })),
    glsresetall: { signature: '[]', read: (_, { state }) => state.get(glossary).introduced.clear() },
    ifglsused: {
      signature: '{key:tokens} {yes:tokens} {no:tokens}',
      expand: (call, { state }) => call.tokens(state.get(glossary).introduced.has(call.text('key')) ? 'yes' : 'no'),
    },
    ...each('setacronymstyle setabbreviationstyle', {
      signature: '[] {style:tokens}',
      read(call, { state }) {
        state.get(glossary).shortFirst = /^(sc-|sm-)?short-.*long/.test(call.text('style'));
      },
    }),
    ...each('printglossary printnoidxglossary', printGlossary('main')),
    printunsrtglossary: printGlossary('main', true),
    ...fromTable(
      {
        printacronyms: 'acronym',
        printabbreviations: 'abbreviations',
        printsymbols: 'symbols',
        printnumbers: 'numbers',
      },
      (type) => printGlossary(type),
    ),
    ...each('printglossaries printnoidxglossaries', printAll('printglossary')),
    printunsrtglossaries: printAll('printunsrtglossary'),
    ...fromTable({ glossaryname: 'glossary', acronymname: 'acronyms', abbreviationsname: 'acronyms' }, (word) => ({
      build: (_, builder) => builder.word(word),
    })),
    acronymtype: { expand: (_, { state }) => (state.get(glossary).titles.has('acronym') ? 'acronym' : 'main') },
    /** At the end, hands over the entries that are used. Their descriptions may use more. */
    'finl@terms': {
      read(call, parser) {
        const { entries, used, gathered, printed, everything } = parser.state.get(glossary);
        const keys = [...entries.keys()].filter(
          (key) => printed && (everything || used.has(key)) && !gathered.has(key),
        );
        for (const key of keys) gathered.add(key);
        if (keys.length > 0)
          parser.input.push([...keys.flatMap((key) => internalCall('finl@term', key, call.token)), call.token]);
      },
    },
    'finl@term': {
      signature: '{key:name}',
      read(call, parser) {
        for (const [field, tokens] of entryOf(call, parser) ?? []) {
          if (/^(name|description|symbol|type|sort)$/.test(field))
            call.attach(field, tokens, /type|sort/.test(field) ? 'name' : 'parsed');
        }
      },
      build: (call, builder) =>
        builder.inBodyFont(() =>
          addTerm(builder, {
            list: call.text('type') || 'main',
            key: call.text('key'),
            sortKey: call.text('sort'),
            name: [
              ...call.inline('name'),
              ...(call.has('symbol') ? [text(' ('), ...call.inline('symbol'), text(')')] : []),
            ],
            description: call.content('description'),
          }),
        ),
    },
    ...ignored({
      '': 'makeglossaries makenoidxglossaries glsdisablehyper glsenablehyper glsnoexpandfields glsexpandfields nopostdesc',
      '{}': 'setglossarystyle glossarystyle glssetwidest',
      '{} {}': 'newglossarystyle renewglossarystyle',
      '{} {} {}': 'glssetcategoryattribute',
    }),
  },
  macros: String.raw`\def\glspostdescription{}\def\glsnamefont#1{#1}\def\acronymfont#1{#1}\def\glstextformat#1{#1}\def\glspar{\par}
    \def\glossarypreamble{}\def\glsgroupskip{}\newdimen\glsdescwidth`,
  load(parser, given) {
    const state = parser.state.get(glossary);
    state.options = given.map((option) => option.replace(/\s|=true/g, '').replace(/^acronyms$/, 'acronym'));
    for (const [name, title] of Object.entries(OTHER_LISTS))
      if (state.options.includes(name)) state.titles.set(name, parser.tokenize(title));
    if (state.options.some((option) => /^shortcuts/.test(option))) {
      parser.execute(String.raw`\let\ac\gls\let\acp\glspl\let\Ac\Gls\let\Acp\Glspl\let\acs\acrshort\let\acsp\acrshortpl
        \let\acl\acrlong\let\aclp\acrlongpl\let\Acl\Acrlong\let\acf\acrfull\let\acfp\acrfullpl\let\Acf\Acrfull`);
    }
    parser.load(termLists);
    addHook(parser, 'end', 'document', parser.tokenize(String.raw`\finl@terms`));
  },
};

export const glossariesExtra: Library = {
  name: 'glossaries-extra',
  notes: 'Read as glossaries, with abbreviations and symbols. bib2gls resources are not read.',
  load: (parser, options) => parser.load(glossaries, options.includes('toc=false') ? options : [...options, 'toc']),
};

const nomenclatureListed = new Slot(() => false);

export const nomencl: Library = {
  name: 'nomencl',
  notes: 'Prefixes order the list. Groups have no headings.',
  commands: {
    nomenclature: {
      signature: '[prefix:name] {symbol} {description}',
      build(call, builder) {
        const key = `${call.text('prefix') || 'a'} ${call.text('symbol')}`;
        return addTerm(builder, {
          list: 'nomenclature',
          key,
          sortKey: key,
          name: call.inline('symbol'),
          description: builder.inBodyFont(() => call.content('description')),
        });
      },
    },
    printnomenclature: declare({
      signature: '[]',
      read(call, { state }) {
        call.attach('title', String.raw`\nomname`);
        return { listed: state.get(nomenclatureListed) };
      },
      build: (call, builder) => termList(builder, 'nomenclature', call.inline('title'), call.facts.listed),
    }),
    nomname: { build: (_, builder) => builder.word('nomenclature') },
    ...ignored({ '': 'makenomenclature nomrefpage nomrefeq nomnorefpage nomnorefeq' }),
  },
  macros: String.raw`\def\nomgroup#1{}\def\nomlabel#1{#1}\def\nompreamble{}\def\nompostamble{}\def\nomunit#1{ #1}\newdimen\nomitemsep\newdimen\nomlabelwidth`,
  load(parser, options) {
    parser.state.set(nomenclatureListed, options.includes('intoc'), true);
    parser.load(termLists);
  },
};
