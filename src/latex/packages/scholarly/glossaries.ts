import { internalCall } from '../../../citations/reading.ts';
import { text } from '../../../document/walk.ts';
import { type Declaration, declare, each, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { inputFile } from '../../../library/includes.ts';
import { readRequired } from '../../../parse/arguments.ts';
import { addHook } from '../../../parse/environments.ts';
import { define, type Entry, entryOf, glossary, useCommand, uses } from './glossary-entries.ts';
import { addTerm, termList, termLists } from './terms.ts';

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
