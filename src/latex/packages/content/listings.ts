import { languageName, type Vocabulary } from '../../../highlight/index.ts';
import { captionOf, codeEnvironment, tabWidthOf } from '../../../library/code.ts';
import { type Escape, lineRanges, markupTokens } from '../../../library/code-source.ts';
import { type Declaration, declare, each, ignored, type Library } from '../../../library/declaration.ts';
import { defineEnvironment, readBody, readCountedParameters } from '../../../library/definitions.ts';
import {
  buildInlineCode,
  buildListing,
  fileToken,
  inlineSettings,
  type ListingSettings,
  readListing,
  verbatimToken,
} from '../../../library/listing.ts';
import { charactersOf, Options, type OptionValues } from '../../../library/options.ts';
import { contentsCommand } from '../../../library/sections.ts';
import { macroBody } from '../../../parse/macros.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { Slot } from '../../../parse/scope.ts';
import { makeToken, splitAt, startsWith, type Token, units } from '../../../parse/token.ts';
import { defineShortVerb, undefineShortVerb } from './shortvrb.ts';
import { applyOptions } from './styles.ts';

interface Setup {
  values: OptionValues;
  vocabulary?: Vocabulary;
}

const setup = new Slot<Setup>(() => ({ values: new Map() }));
/** The options of each `\lstdefinestyle` and `\lstdefinelanguage`, by `style name` and `language name`. */
const definitions = new Slot(() => new Map<string, readonly Token[]>());

/** `[l]{//}` is the type `l` with one delimiter. */
function delimitersOf(value: readonly Token[]): [type: string, delimiters: string[]] {
  const items = units(value).map(charactersOf);
  const end = items.lastIndexOf(']', items.lastIndexOf('[') + 2);
  return items.includes('[') && end > 0 ? [items[items.indexOf('[') + 1] ?? '', items.slice(end + 1)] : ['', items];
}

function extended(vocabulary: Vocabulary | undefined, key: string, value: readonly Token[]): Vocabulary | undefined {
  const old = vocabulary ?? { keywords: [], comments: [], strings: [] };
  if (/^(more)?(nd)?keywords$/.test(key)) {
    const words = charactersOf(value).replace(/^\[\d+\]/, '');
    return { ...old, keywords: [...old.keywords, ...words.split(/[\s,]+/).filter(Boolean)] };
  }
  if (key === 'sensitive') return { ...old, ignoresCase: charactersOf(value).startsWith('f') };
  if (!/^(more)?(comment|string)$/.test(key)) return vocabulary;
  const [type, [open, close]] = delimitersOf(value);
  if (!open) return vocabulary;
  if (key.endsWith('string')) return { ...old, strings: [...old.strings, [open, close ?? open]] };
  return { ...old, comments: [...old.comments, [open, /[sn]/.test(type) ? close : undefined]] };
}

/** Options take effect one by one, since a style or a language stands for more of them. */
function withOptions(parser: Parser, before: Setup, written: readonly Token[]): Setup {
  const values = new Map(before.values);
  let { vocabulary } = before;
  const defined = parser.state.get(definitions);
  applyOptions(parser, written, (key, value) => {
    values.set(key, value);
    vocabulary = key === 'language' ? undefined : extended(vocabulary, key, value);
    if (key !== 'style' && key !== 'language') return undefined;
    const name = `${key} ${parser.plainText(value).toLowerCase()}`;
    const options = defined.get(name) ?? defined.get(name.replace(/\[[^[\]]*\]/, ''));
    return options && { name, options };
  });
  return { values, vocabulary };
}

function escapesOf(options: Options): Escape[] {
  const [open, close] = units(options.tokens('escapeinside') ?? []).map(charactersOf);
  const character = options.characters('escapechar');
  return [
    ...(open && close ? [{ open, close: close === '^^M' || close === '^' ? undefined : close }] : []),
    ...(character ? [{ open: character, close: character }] : []),
    ...(options.flag('mathescape') ? [{ open: '$', close: '$', kept: true }] : []),
  ];
}

/** `literate` is a list of threes: the characters, what is shown for them, and its width. */
function replacementsOf(options: Options): Map<string, readonly Token[]> {
  const all = units(options.tokens('literate') ?? []);
  const items = all.length % 3 === 1 && charactersOf(all[0] ?? []) === '*' ? all.slice(1) : all;
  const replacements = new Map<string, readonly Token[]>();
  for (let at = 0; at + 1 < items.length; at += 3) replacements.set(charactersOf(items[at] ?? []), items[at + 1] ?? []);
  replacements.delete('');
  return replacements;
}

function rangesOf(options: Options): ListingSettings['ranges'] {
  const prefix = options.characters('rangeprefix') || options.characters('rangebeginprefix');
  const suffix = options.characters('rangesuffix') || options.characters('rangebeginsuffix');
  const ranges = lineRanges(options.characters('linerange'), (name) => prefix + name + suffix);
  if (ranges.length === 0) return [[options.integer('firstline'), options.integer('lastline')]];
  const closing = options.characters('rangeendprefix');
  return ranges.map(([from, to]) => [
    from,
    closing && typeof to === 'string'
      ? closing + to.slice(prefix.length, to.length - suffix.length) + options.characters('rangeendsuffix')
      : to,
  ]);
}

export const listingsOptions = (parser: Parser, written: readonly Token[]): Options =>
  new Options(parser, withOptions(parser, parser.state.get(setup), written).values);

export function listingsSettings(parser: Parser, written: readonly Token[]): ListingSettings {
  const { values, vocabulary } = withOptions(parser, parser.state.get(setup), written);
  const options = new Options(parser, values);
  return {
    language: languageName(options.text('language')) || undefined,
    vocabulary,
    numbered: /^(left|right)$/.test(options.text('numbers')) && options.integer('stepnumber') !== 0,
    firstNumber: options.text('firstnumber') === 'last' ? 'last' : options.integer('firstnumber'),
    ranges: rangesOf(options),
    withoutMarkers: options.has('includerangemarker') && !options.flag('includerangemarker'),
    gobble: options.flag('autogobble') ? 'auto' : options.integer('gobble'),
    tabWidth: tabWidthOf(options, 'tabsize'),
    showSpaces: options.flag('showspaces'),
    escapes: escapesOf(options),
    replacements: replacementsOf(options),
    caption: captionOf(options, 'lstlisting'),
    captionBelow: options.text('captionpos') === 'b',
    floats: options.has('float') && !options.text('float').includes('H'),
  };
}

/** The options may follow `\begin{…}` after spaces, though not on the next line, where the code begins. */
export function environmentOptions(call: RawCall, parser: Parser): readonly Token[] {
  const body = verbatimToken(call, 'body');
  if (call.has('options') || !/^[ \t]+\[/.test(body.file.text.slice(body.start, body.end)))
    return call.tokens('options');
  const [whole, written = ''] = /^\s*\[((?:[^\]{}]|\{[^{}]*\})*)\].*\n?/.exec(body.text) ?? [];
  if (!whole) return [];
  call.attach('body', [{ ...body, text: body.text.slice(whole.length) }], 'verbatim');
  return markupTokens(parser, written, makeToken('literal', '', call.token));
}

const listing = codeEnvironment('![options:tokens]', (call, parser) =>
  listingsSettings(parser, environmentOptions(call, parser)),
);

/** In another command's argument, LaTeX needs a backslash before its special characters, and listings drops it. */
function inlineSource(call: RawCall, parser: Parser): Token {
  const source = verbatimToken(call, 'text');
  const { lexer } = parser.input;
  const fromMacro = source.file.text.slice(source.start, source.end) !== source.text;
  const inArgument = fromMacro || !lexer || lexer.end < lexer.file.text.length;
  return inArgument ? { ...source, text: source.text.replace(/\\([\\{}%#&_$ ])/g, '$1') } : source;
}

const define = (kind: string): Declaration => ({
  signature: '[dialect:tokens] {name:tokens} [] {first:tokens}',
  read(call, parser) {
    // With a base language, the options come in a further group.
    const based = kind === 'language' && splitAt(call.tokens('first'), '=').length === 1 && call.text('first') !== '';
    const options = based
      ? parser.tokenize('language={#1},#2', call.tokens('first'), readBody(parser, call))
      : call.tokens('first');
    const name = call.text('name').toLowerCase();
    const defined = parser.state.get(definitions);
    if (call.has('dialect')) defined.set(`${kind} [${call.text('dialect').toLowerCase()}]${name}`, options);
    defined.set(`${kind} ${name}`, options);
    if (startsWith(parser.input.peek(), '[')) parser.input.push(parser.tokenize(String.raw`\finl@lstaspects`));
  },
});

export const listings: Library = {
  name: 'listings',
  notes: 'Colours, fonts and frames come from the style. Every line of a numbered listing has its number.',
  commands: {
    lstset: {
      signature: '{options:tokens}',
      read: (call, parser) =>
        parser.state.set(setup, withOptions(parser, parser.state.get(setup), call.tokens('options'))),
    },
    lstdefinestyle: define('style'),
    ...each('lstdefinelanguage lst@definelanguage', define('language')),
    lstalias: {
      signature: '[] {name:tokens} [] {language:tokens}',
      read(call, parser) {
        const options = parser.tokenize('language={#1}', call.tokens('language'));
        parser.state.get(definitions).set(`language ${call.text('name').toLowerCase()}`, options);
      },
    },
    lstinline: declare({
      signature: '[options:tokens] |text|',
      read(call, parser) {
        const settings = inlineSettings(listingsSettings(parser, call.tokens('options')));
        const escapes = settings.escapes?.filter(({ kept }) => kept);
        return readListing(call, parser, inlineSource(call, parser), { ...settings, escapes });
      },
      build: buildInlineCode,
    }),
    lstinputlisting: declare({
      signature: '[options:tokens] {file:tokens}',
      read(call, parser) {
        const folder = listingsOptions(parser, call.tokens('options')).text('inputpath');
        const source = fileToken(call, parser, folder ? [folder] : []);
        const name = [makeToken('literal', call.text('file'), call.token)];
        const settings = listingsSettings(parser, call.tokens('options'));
        if (settings.caption)
          settings.caption = parser.tokenize(String.raw`\def\lstname{#1}#2`, name, settings.caption);
        return source && readListing(call, parser, source, settings);
      },
      build: buildListing,
    }),
    lstnewenvironment: {
      signature: '{name:tokens}',
      read(call, parser) {
        // A bracket on the next line belongs to the code.
        const parameters = readCountedParameters(parser, call).map((one) => ({ ...one, tight: one.optional }));
        const [opening, closing] = [readBody(parser, call), readBody(parser, call)];
        const begin = macroBody([...opening, ...parser.tokenize(String.raw`\finl@lstlisting`)]);
        const end = macroBody([...parser.tokenize(String.raw`\endfinl@lstlisting`), ...closing]);
        const macro = { kind: 'macro', parameters, body: begin } as const;
        defineEnvironment(
          parser,
          call.text('name'),
          call.token,
          macro,
          { ...macro, parameters: [], body: end },
          'declare',
        );
      },
    },
    lstMakeShortInline: {
      signature: '[options:tokens] {character:tokens}',
      read(call, parser) {
        const command = parser.tokenize(String.raw`\lstinline[#1]`, call.tokens('options'));
        defineShortVerb(parser, call.tokens('character'), command);
      },
    },
    lstDeleteShortInline: undefineShortVerb,
    lstlistoflistings: contentsCommand('listing', 'lstlistlistingname'),
    lstlistingname: { build: (_, builder) => builder.word('listing') },
    lstlistlistingname: { build: (_, builder) => builder.word('listOfListings') },
    ...ignored({ '{}': 'lstloadlanguages lstloadaspects', '[]': 'finl@lstaspects', '{} {}': 'lst@AddToHook' }),
  },
  environments: {
    lstlisting: listing,
    'finl@lstlisting': codeEnvironment('', (_, parser) => listingsSettings(parser, [])),
  },
  macros: String.raw`
    \newcounter{lstlisting}[chapter]\newcounter{lstnumber}\def\lstname{}\def\lst@basicstyle{}
    \def\thelstlisting{\ifnum\c@chapter>0 \thechapter.\fi\arabic{lstlisting}}`,
};
