import { codeEnvironment, codeFile, codeInLine, type SettingsOf, tabWidthOf } from '../../../library/code.ts';
import { lineRanges } from '../../../library/code-source.ts';
import { type Declaration, declare, each, ignored, type Library } from '../../../library/declaration.ts';
import {
  buildInlineCode,
  buildListing,
  inlineSettings,
  type ListingSettings,
  readListing,
  verbatimToken,
} from '../../../library/listing.ts';
import { Options, type OptionValues } from '../../../library/options.ts';
import type { Parser } from '../../../parse/parser.ts';
import { Slot } from '../../../parse/scope.ts';
import { makeToken, splitAt, startsWith, type Token } from '../../../parse/token.ts';
import { defineShortVerb, undefineShortVerb } from './shortvrb.ts';
import { defineVariant } from './variants.ts';

export const fancyDefaults = new Slot<OptionValues>(() => new Map());
const saved = new Slot(() => new Map<string, Token>());

/** The options of fancyvrb and fvextra, which minted has too. */
export function fancySettings(options: Options): ListingSettings {
  const label = options.text('label') === 'none' ? undefined : options.tokens('label');
  const title = label && startsWith(label[0], '[') ? splitAt(label, ']', 2)[1] : label;
  const commands = options.characters('commandchars').replaceAll(' ', '');
  return {
    numbered: /^(left|right|both)$/.test(options.text('numbers')) || options.flag('linenos'),
    firstNumber: options.text('firstnumber') === 'last' ? 'last' : options.integer('firstnumber'),
    ranges: [[options.integer('firstline'), options.integer('lastline')]],
    marked: lineRanges(options.text('highlightlines')),
    gobble: options.flag('autogobble') ? 'auto' : options.integer('gobble'),
    tabWidth: tabWidthOf(options, 'tabsize'),
    showSpaces: options.flag('showspaces'),
    commandCharacters: commands.length === 3 ? commands : undefined,
    caption: title && options.parser.tokenize(String.raw`\finl@captionof*{listing}{#1}`, title),
  };
}

const settings =
  (preset: readonly Token[] = [], starred = false): SettingsOf =>
  (call, parser) => {
    const chosen = fancySettings(new Options(parser, parser.state.get(fancyDefaults), preset, call.tokens('options')));
    return { ...chosen, showSpaces: chosen.showSpaces || starred || call.has('star') };
  };

/** Keeps its body under a name instead of showing it. */
const keeping = (keep: (parser: Parser, name: string, body: Token) => unknown): Declaration => ({
  signature: '[] {name:tokens}',
  body: 'verbatim',
  read: (call, parser) => void keep(parser, call.text('name'), verbatimToken(call, 'body')),
  build: () => undefined,
});

export const writesFile = keeping((parser, name, body) => parser.files.write(name, `${body.text}\n`));

function savedText(parser: Parser, name: string, at: Token): Token {
  const text = parser.state.get(saved).get(name);
  if (!text)
    parser.diagnostics.warn('argument-invalid', `No verbatim text is saved as ${name}`, at.file.place(at.start));
  return text ?? makeToken('literal', '', at);
}

const environment = (preset?: readonly Token[], starred?: boolean) =>
  codeEnvironment('![options:tokens]', settings(preset, starred));
const inputCommand = (preset?: readonly Token[]) => codeFile('*star [options:tokens] {file:tokens}', settings(preset));
const verbCommand = (preset?: readonly Token[]) => codeInLine('!*star [options:tokens] |text|', settings(preset));

export const fancyvrb: Library = {
  name: 'fancyvrb',
  notes: 'Fonts and frames come from the style. `codes` and `defineactive` have no effect.',
  commands: {
    ...each('fvset fvinlineset', {
      signature: '{options:tokens}',
      read: (call, parser) =>
        parser.state.set(
          fancyDefaults,
          new Options(parser, parser.state.get(fancyDefaults), call.tokens('options')).values,
        ),
    }),
    Verb: verbCommand(),
    EscVerb: {
      signature: '*star [] {text:tokens}',
      expand: (call, parser) => parser.tokenize(String.raw`\verb{#1}`, call.text('text').replaceAll('\\\\', '\\')),
    },
    ...each('VerbatimInput BVerbatimInput LVerbatimInput', inputCommand()),
    ...each('DefineVerbatimEnvironment CustomVerbatimEnvironment RecustomVerbatimEnvironment', {
      signature: '{name:tokens} {base:tokens} {options:tokens}',
      read(call, parser) {
        const [name, base] = [call.text('name'), call.text('base')];
        const special = /^(VerbatimOut|SaveVerbatim)$/.test(base) ? parser.original(base)?.declaration : undefined;
        defineVariant(parser, name, special ? base : 'Verbatim', special ?? environment(call.tokens('options')));
        if (!special) defineVariant(parser, `${name}*`, 'Verbatim', environment(call.tokens('options'), true));
      },
    }),
    ...each('CustomVerbatimCommand RecustomVerbatimCommand', {
      signature: '{name:tokens} {base:tokens} {options:tokens}',
      read(call, parser) {
        const name = call.tokens('name').find((token) => token.kind === 'command')?.text ?? '';
        const base = call.text('base');
        const variant = base === 'Verb' ? verbCommand : base.endsWith('Input') ? inputCommand : undefined;
        const declaration = variant?.(call.tokens('options')) ?? parser.original(base)?.declaration;
        if (declaration) defineVariant(parser, name, base, declaration);
      },
    }),
    DefineShortVerb: {
      signature: '[options:tokens] {character:tokens}',
      read: (call, parser) =>
        defineShortVerb(
          parser,
          call.tokens('character'),
          parser.tokenize(String.raw`\Verb[#1]`, call.tokens('options')),
        ),
    },
    UndefineShortVerb: undefineShortVerb,
    SaveVerb: {
      signature: '[] {name:tokens} |text|',
      read: (call, parser) => void parser.state.get(saved).set(call.text('name'), verbatimToken(call, 'text')),
    },
    UseVerb: declare({
      signature: '*star [options:tokens] {name:tokens}',
      read: (call, parser) =>
        readListing(
          call,
          parser,
          savedText(parser, call.text('name'), call.token),
          inlineSettings(settings()(call, parser)),
        ),
      build: buildInlineCode,
    }),
    ...each(
      'UseVerbatim BUseVerbatim LUseVerbatim',
      declare({
        signature: '[options:tokens] {name:tokens}',
        read: (call, parser) =>
          readListing(call, parser, savedText(parser, call.text('name'), call.token), settings()(call, parser)),
        build: buildListing,
      }),
    ),
    ...ignored({ '': 'VerbatimEnvironment VerbatimFootnotes' }),
  },
  environments: {
    ...each('Verbatim BVerbatim LVerbatim', environment()),
    ...each('Verbatim* BVerbatim* LVerbatim*', environment([], true)),
    VerbatimOut: writesFile,
    SaveVerbatim: keeping((parser, name, body) => parser.state.get(saved).set(name, body)),
  },
  macros: String.raw`\newcounter{FancyVerbLine}\def\FancyVerbFormatLine#1{#1}`,
};

export const fvextra: Library = { name: 'fvextra', load: (parser) => parser.load(fancyvrb) };
