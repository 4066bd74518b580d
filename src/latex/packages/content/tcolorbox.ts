import { languageName } from '../../../highlight/index.ts';
import { markupTokens } from '../../../library/code-source.ts';
import { type BoxColors, colorBox } from '../../../library/colors.ts';
import { type Declaration, declare, each, ignored, keepsBody, type Library } from '../../../library/declaration.ts';
import { readBody } from '../../../library/definitions.ts';
import { buildListing, fileToken, readListing, verbatimToken } from '../../../library/listing.ts';
import { Options } from '../../../library/options.ts';
import { readArgument } from '../../../parse/arguments.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { BRACKETED } from '../../../parse/signature.ts';
import { grouped, type Token } from '../../../parse/token.ts';
import { buildFrame, colorOption, framedEnvironment } from './frames.ts';
import { listings, listingsSettings } from './listings.ts';
import { BoxStyles } from './styles.ts';

const styles = new BoxStyles();

function readLook(call: RawCall, parser: Parser): BoxColors {
  const options = styles.options(parser, call.tokens('options'));
  const label = options.tokens('label');
  const title = options.tokens('title') ?? options.tokens('adjusted title') ?? [];
  call.attach('title', label ? parser.tokenize(String.raw`#1\label{#2}`, title, label) : title);
  return {
    background: colorOption(options, 'colback', call) ?? '#f2f2f2',
    border: colorOption(options, 'colframe', call),
  };
}

/** Sets up the counter that a new kind of box asks for, and gives what numbers each box. */
function numbering(parser: Parser, name: string, written: readonly Token[], always = false): Token[] {
  const options = new Options(parser, written);
  const shared =
    options.text('use counter') ||
    (options.has('use counter from') ? `tcb@cnt@${options.text('use counter from')}` : '');
  if (!shared && !always && !options.has('auto counter')) return [];
  const counter = shared || `tcb@cnt@${name}`;
  if (!parser.counters.has(counter)) {
    const parent = options.text('number within') || undefined;
    parser.counters.define(counter, parent);
    parser.counters.format(counter, parent);
  }
  return parser.tokenize(String.raw`\refstepcounter{#1}\def\thetcbcounter{\csname the#1\endcsname}`, counter);
}

/** `\newtcolorbox` and its kin are `\newenvironment` or `\newcommand` around a box with fixed options. */
const defining = (definer: string, opening: string, closing?: string): Declaration => ({
  signature: '[init:tokens] {name:tokens}',
  read(call, parser) {
    const counted = () =>
      [0, 1].flatMap(() => {
        const tokens = readArgument(parser, BRACKETED, call.token);
        return tokens ? parser.tokenize('[{#1}]', tokens) : [];
      });
    const parameters = definer.includes('Document') ? grouped(readBody(parser, call), call.token) : counted();
    const step = numbering(parser, call.text('name'), call.tokens('init'));
    const latex = `\\${definer}{#1}#2{#3${opening}}${closing ? `{${closing}}` : ''}${opening === LISTING[0] ? '\\finl@tighten{#1}' : ''}`;
    parser.input.push(parser.tokenize(latex, call.tokens('name'), parameters, step, readBody(parser, call)));
  },
});

const BOX = [String.raw`\tcolorbox[{#4}]`, String.raw`\endtcolorbox`] as const;
const LISTING = [String.raw`\tcblisting{#4}`, String.raw`\endtcblisting`] as const;

function readCode(call: RawCall, parser: Parser, source: Token) {
  const options = styles.options(parser, call.tokens('options'));
  const settings = listingsSettings(parser, options.tokens('listing options') ?? []);
  const language = languageName(options.text('minted language')) || settings.language;
  const showsResult = !['listing only', 'listing and comment', 'listing side comment'].some((key) => options.has(key));
  call.attach('result', showsResult ? markupTokens(parser, source.text, source) : (options.tokens('comment') ?? []));
  const listing = readListing(call, parser, source, {
    ...settings,
    language: language ?? (showsResult ? 'latex' : undefined),
  });
  return { ...listing, ...readLook(call, parser) };
}

const buildCode: Declaration<ReturnType<typeof readCode>>['build'] = (call, builder) =>
  buildFrame(call, [buildListing(call, builder) ?? [], call.content('result')].flat());

export const tcolorbox: Library = {
  name: 'tcolorbox',
  notes: 'Colours, titles, numbers, theorems and listings are kept. Skins, overlays and rasters are not.',
  commands: {
    tcbset: { signature: '{options:tokens}', read: (call, parser) => styles.set(parser, call.tokens('options')) },
    tcbox: declare({
      signature: '[options:tokens] {text}',
      read: readLook,
      build: (call, builder) =>
        call.syntax('title').length > 0
          ? buildFrame(call, call.content('text'))
          : colorBox(call, builder, { ...call.facts, border: call.facts.border ?? '#000000' }),
    }),
    ...each('tcblower tcbline', { signature: '*star', build: () => ({ type: 'thematicBreak' }) }),
    tcbsubtitle: {
      signature: '[] {text}',
      build: (call) => ({ type: 'division', role: 'frameTitle', children: call.blocks('text') }),
    },
    ...each('newtcolorbox renewtcolorbox', defining('renewenvironment', ...BOX)),
    ...each(
      'NewTColorBox DeclareTColorBox RenewTColorBox ProvideTColorBox',
      defining('DeclareDocumentEnvironment', ...BOX),
    ),
    ...each('newtcblisting renewtcblisting', defining('renewenvironment', ...LISTING)),
    ...each('NewTCBListing DeclareTCBListing RenewTCBListing', defining('DeclareDocumentEnvironment', ...LISTING)),
    ...each('newtcbox renewtcbox', defining('renewcommand', String.raw`\tcbox[{#4}]`)),
    ...each('NewTCBox DeclareTCBox', defining('DeclareDocumentCommand', String.raw`\tcbox[{#4}]`)),
    // A bracket on the line after `\begin` belongs to the code.
    'finl@tighten': {
      signature: '{name:tokens}',
      read(call, { meanings }) {
        const macro = meanings.get(call.text('name'));
        if (macro?.kind !== 'macro') return;
        const parameters = macro.parameters.map((one) => ({ ...one, tight: one.optional }));
        meanings.set(call.text('name'), { ...macro, parameters });
      },
    },
    newtcbinputlisting: defining('renewcommand', String.raw`\tcbinputlisting{#4}`),
    tcbinputlisting: declare({
      signature: '{options:tokens}',
      read(call, parser) {
        call.attach('file', styles.options(parser, call.tokens('options')).tokens('listing file') ?? [], 'tokens');
        return readCode(call, parser, fileToken(call, parser) ?? verbatimToken(call, 'body'));
      },
      build: buildCode,
    }),
    ...each('newtcbtheorem NewTcbTheorem', {
      signature: '[init:tokens] {name:tokens} {shown:tokens} {options:tokens} {prefix:tokens}',
      read(call, parser) {
        const step = numbering(parser, call.text('name'), call.tokens('init'), true);
        const latex = String.raw`
          \newenvironment{#1}[3][]{#2\tcolorbox[#4,title={#3~\thetcbcounter\IfBlankF{##2}{: ##2}\IfBlankF{##3}{\label{#5:##3}}},##1]}{\endtcolorbox}
          \newenvironment{#1*}[2][]{\tcolorbox[#4,title={#3\IfBlankF{##2}{: ##2}},##1]}{\endtcolorbox}`;
        parser.execute(
          latex,
          call.tokens('name'),
          step,
          call.tokens('shown'),
          call.tokens('options'),
          call.tokens('prefix'),
        );
      },
    }),
    ...ignored({ '{}': 'tcbuselibrary tcbsetforeverylayer' }),
  },
  environments: {
    tcolorbox: framedEnvironment('[options:tokens]', readLook),
    tcblisting: declare({
      signature: '{options:tokens}',
      body: 'verbatim',
      read: (call, parser) => readCode(call, parser, verbatimToken(call, 'body')),
      build: buildCode,
    }),
    tcbraster: keepsBody('[]'),
  },
  definitions: {
    'tcboxmath om': String.raw`\ensuremath{\boxed{#2}}`,
    'tcbhighmath om': String.raw`\ensuremath{\boxed{#2}}`,
    'tcolorboxenvironment mm': String.raw`\BeforeBeginEnvironment{#1}{\begin{tcolorbox}[{#2}]}\AfterEndEnvironment{#1}{\end{tcolorbox}}`,
    thetcbcounter: '',
  },
  load(parser, options) {
    if (options.some((option) => /^(most|all|listings(utf8)?)$/.test(option))) parser.load(listings);
  },
};
