import { languageName } from '../../../highlight/index.ts';
import { codeEnvironment, codeFile, codeInLine, type SettingsOf } from '../../../library/code.ts';
import { type Declaration, declare, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { floatEnvironment } from '../../../library/figures.ts';
import { buildListing, readListing, verbatimToken } from '../../../library/listing.ts';
import { Options } from '../../../library/options.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { ScopedList } from '../../../parse/scope.ts';
import type { Token } from '../../../parse/token.ts';
import { fancyDefaults, fancySettings, fancyvrb } from './fancyvrb.ts';
import { defineVariant } from './variants.ts';

/** What `\setminted` gave, in order, for one language or for all. */
const defaults = new ScopedList<{ language: string; inline: boolean; options: readonly Token[] }>();

/** What `\newminted` and its kin fix in advance. */
interface Preset {
  language: string;
  options: readonly Token[];
}

const settings =
  (preset: Preset | undefined, inline = false): SettingsOf =>
  (call, parser) => {
    const language = languageName(preset?.language ?? call.text('language'));
    const set = ['', language].flatMap((wanted) =>
      defaults.all(parser.state).filter((entry) => entry.language === wanted && (inline || !entry.inline)),
    );
    const options = new Options(
      parser,
      parser.state.get(fancyDefaults),
      ...set.map((entry) => entry.options),
      preset?.options ?? [],
      call.tokens('options'),
    );
    const [open, close] = options.characters('escapeinside');
    return {
      ...fancySettings(options),
      language: language === 'text' ? undefined : language,
      commandCharacters: undefined,
      escapes: open && close ? [{ open, close }] : [],
    };
  };

const before = (preset?: Preset) => (preset ? '![options:tokens]' : '[options:tokens] {language:tokens}');
const inputMinted = (preset?: Preset) => codeFile(`${before(preset)} {file:tokens}`, settings(preset));
const mintInline = (preset?: Preset) => codeInLine(`${before(preset)} |text|`, settings(preset, true));
const mint = (preset?: Preset) =>
  declare({
    signature: `${before(preset)} |text|`,
    read: (call, parser) => readListing(call, parser, verbatimToken(call, 'text'), settings(preset)(call, parser)),
    build: buildListing,
  });

function shortcut(suffix: string, define: (parser: Parser, name: string, preset: Preset) => void): Declaration {
  return {
    signature: '[name:tokens] {language:tokens} {options:tokens}',
    read(call: RawCall, parser: Parser) {
      const language = call.text('language');
      const name = call.tokens('name').find((token) => token.kind === 'command')?.text ?? call.text('name');
      define(parser, name || language + suffix, { language, options: call.tokens('options') });
    },
  };
}

export const minted: Library = {
  name: 'minted',
  notes: 'Highlighted by finl, with no Pygments and no shell. Colours come from the style. `mathescape` has no effect.',
  commands: {
    inputminted: inputMinted(),
    mintinline: mintInline(),
    mint: mint(),
    ...fromTable({ setminted: false, setmintedinline: true }, (inline) => ({
      signature: '[language:tokens] {options:tokens}',
      read(call, parser) {
        const entry = { language: languageName(call.text('language')), inline, options: call.tokens('options') };
        defaults.add(parser.state, entry);
      },
    })),
    newminted: shortcut('code', (parser, name, preset) => {
      defineVariant(parser, name, 'minted', codeEnvironment(before(preset), settings(preset)));
      defineVariant(parser, `${name}*`, 'minted', codeEnvironment('{options:tokens}', settings(preset)));
    }),
    newmint: shortcut('', (parser, name, preset) => defineVariant(parser, name, 'mint', mint(preset))),
    newmintinline: shortcut('inline', (parser, name, preset) =>
      defineVariant(parser, name, 'mintinline', mintInline(preset)),
    ),
    newmintedfile: shortcut('file', (parser, name, preset) =>
      defineVariant(parser, name, 'inputminted', inputMinted(preset)),
    ),
    listingscaption: { build: (_, builder) => builder.word('listing') },
    ...ignored({ '[] {}': 'usemintedstyle' }),
  },
  environments: {
    minted: codeEnvironment(before(), settings(undefined)),
    listing: floatEnvironment('listing'),
    'listing*': floatEnvironment('listing', { wide: true }),
  },
  macros: String.raw`\def\listingname{\listingscaption}`,
  load(parser, options) {
    parser.load(fancyvrb);
    const parent = options.find((option) => option === 'chapter' || option === 'section');
    parser.counters.resetWithin('listing', 'chapter', parent === 'chapter');
    if (parent) parser.counters.resetWithin('listing', parent, true);
    parser.counters.format('listing', parent);
  },
};
