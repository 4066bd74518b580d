import { codeEnvironment, codeFile, type SettingsOf } from '../../../library/code.ts';
import { markupTokens } from '../../../library/code-source.ts';
import { type Declaration, declare, each, type Library } from '../../../library/declaration.ts';
import { buildListing, fileToken, readListing, verbatimToken } from '../../../library/listing.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import type { Token } from '../../../parse/token.ts';
import { writesFile } from './fancyvrb.ts';
import { environmentOptions, listings, listingsOptions, listingsSettings } from './listings.ts';

/** The smaller packages for verbatim text. */

const MAX_TAB_WIDTH = 32;
const plain: SettingsOf = (call) => ({
  showSpaces: call.has('star') || call.token.text.endsWith('*'),
  tabWidth: call.has('tab') ? Math.min(MAX_TAB_WIDTH, Math.max(1, call.integer('tab'))) : undefined,
});
const numbered: SettingsOf = (call, parser) => ({
  ...plain(call, parser),
  numbered: true,
  firstNumber: call.has('start') ? call.integer('start') : 'last',
});

const verbatim: Library = {
  name: 'verbatim',
  commands: { verbatiminput: codeFile('*star {file:tokens}', plain) },
};

const moreverb: Library = {
  name: 'moreverb',
  commands: {
    verbatimtabinput: codeFile('[tab:tokens] {file:tokens}', plain),
    listinginput: codeFile('[] {start:tokens} {file:tokens}', numbered),
  },
  environments: {
    verbatimtab: codeEnvironment('![tab:tokens]', plain),
    boxedverbatim: codeEnvironment('', plain),
    ...each('listing listing*', codeEnvironment('[] {start:tokens}', numbered)),
    ...each('listingcont listingcont*', codeEnvironment('', numbered)),
    verbatimwrite: writesFile,
  },
  macros: String.raw`\def\verbatimtabsize{8}`,
  load: (parser) => parser.load(verbatim),
};

const alltt: Library = {
  name: 'alltt',
  notes: 'A group ends with its line.',
  environments: { alltt: codeEnvironment('', () => ({ commandCharacters: '\\{}' })) },
};

const spverbatim: Library = {
  name: 'spverbatim',
  environments: { spverbatim: codeEnvironment('', plain) },
  macros: String.raw`\let\spverb\verb`,
};

/** What only a whole document may hold, which showexpl leaves out of an example's result. */
const DOCUMENT_FRAME = /\\(?:documentclass|usepackage)\s*(?:\[[^[\]]*\]\s*)?\{[^{}]*\}|\\(?:begin|end)\{document\}/g;

function readExample(call: RawCall, parser: Parser, source: Token, written: readonly Token[]) {
  const options = listingsOptions(parser, written);
  const settings = listingsSettings(parser, written);
  const result = options.has('graphic')
    ? parser.tokenize(String.raw`\includegraphics{#1}`, options.text('graphic'))
    : markupTokens(parser, source.text.replace(DOCUMENT_FRAME, ''), source);
  call.attach('result', [...(options.tokens('preset') ?? []), ...result]);
  return readListing(call, parser, source, { ...settings, language: settings.language ?? 'latex' });
}

const buildExample: Declaration<ReturnType<typeof readExample> | undefined>['build'] = (call, builder) => {
  const listing = buildListing(call, builder);
  return listing && [listing, { type: 'division', role: 'frame', children: call.blocks('result') }];
};

const showexpl: Library = {
  name: 'showexpl',
  notes: 'The result always stands below its source.',
  commands: {
    LTXinputExample: declare({
      signature: '[options:tokens] {file:tokens}',
      read(call, parser) {
        const source = fileToken(call, parser);
        return source && readExample(call, parser, source, call.tokens('options'));
      },
      build: buildExample,
    }),
  },
  environments: {
    LTXexample: declare({
      signature: '![options:tokens]',
      body: 'verbatim',
      read(call, parser) {
        const written = environmentOptions(call, parser);
        return readExample(call, parser, verbatimToken(call, 'body'), written);
      },
      build: buildExample,
    }),
  },
  macros: String.raw`\newcounter{ltxexample}`,
  load: (parser) => parser.load(listings),
};

export const verbatimPackages: readonly Library[] = [verbatim, moreverb, alltt, spverbatim, showexpl];
