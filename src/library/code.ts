import type { CodeBlock } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import { languageName } from '../highlight/index.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { makeToken, splitAt, startsWith, type Token } from '../parse/token.ts';
import { expandTabs, lineRanges, TAB_WIDTH } from './code-source.ts';
import { type Declaration, declare, type Library } from './declaration.ts';
import {
  buildInlineCode,
  buildListing,
  fileToken,
  inlineSettings,
  type ListingSettings,
  readListing,
  verbatimToken,
} from './listing.ts';
import { Options, type OptionValues } from './options.ts';
import { typed } from './references.ts';
import { contentsCommand } from './sections.ts';

export function codeBlock(source: string, tabWidth = TAB_WIDTH): CodeBlock {
  const lines = source.split('\n').map((line) => expandTabs(line, tabWidth).trimEnd());
  return {
    type: 'codeBlock',
    children: lines.map((line) => ({ type: 'codeLine', children: line ? [text(line)] : [] })),
  };
}

const showSpaces = (source: string) => source.replaceAll(' ', '␣');

export type SettingsOf = (call: RawCall, parser: Parser) => ListingSettings;

/** An environment whose body is code. */
export const codeEnvironment = (signature: string, settings: SettingsOf): Declaration =>
  declare({
    signature,
    body: 'verbatim',
    read(call, parser) {
      const chosen = settings(call, parser);
      const facts = readListing(call, parser, verbatimToken(call, 'body'), chosen);
      call.attach('body', [], 'tokens');
      return facts;
    },
    build: buildListing,
  });

/** A command that shows the file named by its argument `file`. */
export const codeFile = (signature: string, settings: SettingsOf): Declaration =>
  declare({
    signature,
    read(call, parser) {
      const source = fileToken(call, parser);
      return source && readListing(call, parser, source, settings(call, parser));
    },
    build: buildListing,
  });

/** A command that shows its argument `text` as code in the line. */
export const codeInLine = (signature: string, settings: SettingsOf): Declaration =>
  declare({
    signature,
    read: (call, parser) =>
      readListing(call, parser, verbatimToken(call, 'text'), inlineSettings(settings(call, parser))),
    build: buildInlineCode,
  });

/** The markup for the options `caption`, `title` and `label`, numbered by the counter `kind`. */
export function captionOf(options: Options, kind: string): Token[] | undefined {
  const { parser } = options;
  const [caption, title, label] = [options.tokens('caption'), options.tokens('title'), options.tokens('label')];
  const labelled = label ? parser.tokenize(String.raw`\label{#1}`, label) : [];
  if (caption) {
    // `[short]long` gives the text for the list of listings too.
    const [short = [], long] = startsWith(caption[0], '[') ? splitAt(caption, ']', 2) : [];
    const written = long
      ? parser.tokenize(String.raw`\finl@captionof{#1}#2]{#3}`, kind, short, long)
      : parser.tokenize(String.raw`\finl@captionof{#1}{#2}`, kind, caption);
    return [...written, ...labelled];
  }
  if (title) return [...parser.tokenize(String.raw`\finl@captionof*{#1}{#2}`, kind, title), ...labelled];
  return label && labelled;
}

const defaults = new Slot<OptionValues>(() => new Map());
const KEYS = 'language caption title label float numbers start lines mark dedent tab escape'.split(' ');

/** The defaults with the call's own options on top. The language may stand first without its key. */
function ownOptions(call: RawCall, parser: Parser): Options {
  const given = new Map(call.options('options'));
  const [first, value] = given.entries().next().value ?? [];
  if (first && value?.length === 0 && !KEYS.includes(first)) {
    given.delete(first);
    given.set('language', [makeToken('text', first, call.token)]);
  }
  new Options(parser, given).check(call, KEYS);
  return new Options(parser, parser.state.get(defaults), given);
}

function ownSettings(call: RawCall, parser: Parser): ListingSettings {
  const options = ownOptions(call, parser);
  const [open, close = open] = options.characters('escape').trim().split(/\s+/);
  return {
    language: languageName(options.text('language')) || undefined,
    numbered: options.flag('numbers') || options.has('start'),
    firstNumber: options.text('start') === 'last' ? 'last' : options.integer('start'),
    ranges: options.has('lines') ? lineRanges(options.text('lines')) : undefined,
    withoutMarkers: true,
    marked: lineRanges(options.text('mark')),
    gobble: options.flag('dedent') ? 'auto' : 0,
    tabWidth: tabWidthOf(options, 'tab'),
    escapes: open ? [{ open, close }] : [],
    caption: captionOf(options, 'listing'),
    floats: options.flag('float'),
  };
}

const MAX_TAB_WIDTH = 32;
export const tabWidthOf = (options: Options, key: string): number =>
  Math.min(MAX_TAB_WIDTH, Math.max(1, options.integer(key) ?? TAB_WIDTH));

export const code: Library = {
  name: 'code',
  commands: {
    verb: {
      signature: '!*star |text|',
      build: (call) => typed(call.has('star') ? showSpaces(call.text('text')) : call.text('text')),
    },
    InlineCode: codeInLine('[options:tokens] |text|', ownSettings),
    InputCode: codeFile('[options:tokens] {file:tokens}', ownSettings),
    CodeDefaults: {
      signature: '{options:tokens}',
      read: (call, parser) => parser.state.set(defaults, ownOptions(call, parser).values),
    },
    listoflistings: contentsCommand('listing', 'listoflistingscaption'),
    listingname: { build: (_, builder) => builder.word('listing') },
    listoflistingscaption: { build: (_, builder) => builder.word('listOfListings') },
    'finl@codeline': {
      signature: '{number:tokens}',
      read(call, parser) {
        parser.counters.aim('line', call.tokens('number'));
      },
    },
  },
  environments: {
    verbatim: { body: 'verbatim', build: (call) => codeBlock(call.text('body')) },
    'verbatim*': { body: 'verbatim', build: (call) => codeBlock(showSpaces(call.text('body'))) },
    comment: { body: 'verbatim', build: () => undefined },
    codeblock: codeEnvironment('![options:tokens]', ownSettings),
  },
  macros: String.raw`
    \newcounter{listing}\def\thelisting{\ifnum\c@chapter>0 \thechapter.\fi\arabic{listing}}`,
  load: (parser) => parser.counters.resetWithin('listing', 'chapter', true),
};
