import type { Box } from '../../../document/tree.ts';
import { findAll } from '../../../document/walk.ts';
import { type Declaration, declare, each, ignored, type Library } from '../../../library/declaration.ts';
import { floatKind, readCaption } from '../../../library/figures.ts';
import { Options } from '../../../library/options.ts';
import { macroBody } from '../../../parse/macros.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { Slot } from '../../../parse/scope.ts';
import type { Token } from '../../../parse/token.ts';
import { toBlocks } from '../../../resolve/flow.ts';
import { declareFloat } from './floats.ts';

/** How a label is worded: `#1` is the float's name and `#2` its number. */
const formats = new Slot(() => new Map<string, readonly Token[]>());
const FORMATS = new Map(
  Object.entries({ empty: '', simple: '#1~#2', default: '#1~#2', parens: '#1~(#2)', brace: '#1~#2)' }),
);

function setUp(parser: Parser, kinds: readonly string[], options: Options): void {
  if (options.has('type')) parser.state.set(floatKind, options.text('type'));
  for (const kind of kinds) {
    const name = options.tokens('name') ?? options.tokens(`${kind}name`);
    if (name) parser.meanings.set(`${kind}name`, { kind: 'macro', parameters: [], body: macroBody(name) });
    const wanted = options.text('labelformat');
    const part = kind.startsWith('sub');
    const [own, known] = [
      parser.state.get(formats).get(wanted),
      FORMATS.get(part && wanted === 'default' ? 'parens' : wanted),
    ];
    const words = [
      parser.tokenize(part ? '' : String.raw`\csname #1name\endcsname`, kind),
      parser.tokenize(String.raw`\csname the#1\endcsname`, kind),
    ];
    const body = own
      ? macroBody(own).flatMap((token) => (token.kind === 'parameter' ? (words[Number(token.text) - 1] ?? []) : token))
      : known !== undefined && parser.tokenize(part ? known.replace('#1~', '') : known, ...words);
    if (body) parser.meanings.set(`fnum@${kind}`, { kind: 'macro', parameters: [], body });
  }
}

function kindsOf(call: RawCall, parser: Parser): string[] {
  if (call.text('kind') === 'sub' || call.text('kind') === 'subfloat') return ['subfigure', 'subtable'];
  const here = parser.state.get(floatKind);
  return call.has('kind') ? [call.text('kind')] : here === 'figure' ? ['figure', 'table'] : [here];
}

export const caption: Library = {
  name: 'caption',
  notes: 'The wording of labels is kept. Fonts, separators and layout come from the style.',
  commands: {
    captionsetup: {
      signature: '*star [kind:tokens] [] {options:tokens}',
      read: (call, parser) => setUp(parser, kindsOf(call, parser), new Options(parser, call.tokens('options'))),
    },
    DeclareCaptionLabelFormat: {
      signature: '{name:tokens} {format:tokens}',
      read: (call, parser) => void parser.state.get(formats).set(call.text('name'), call.tokens('format')),
    },
    DeclareCaptionType: declareFloat,
    ...each('phantomcaption phantomsubcaption', (name) => ({
      read(call, parser) {
        const kind = parser.state.get(floatKind);
        readCaption(call, parser, name.includes('sub') && !kind.startsWith('sub') ? `sub${kind}` : kind);
      },
    })),
    ...ignored({
      '*star {} {}':
        'DeclareCaptionFormat DeclareCaptionLabelSeparator DeclareCaptionFont DeclareCaptionJustification DeclareCaptionTextFormat DeclareCaptionListFormat',
      '{} [] {}': 'DeclareCaptionStyle',
      '*star [] {}': 'clearcaptionsetup DeclareCaptionSubType',
    }),
  },
  definitions: {
    'bothIfFirst mm': '#1#2',
    'bothIfSecond mm': '#1#2',
  },
  load(parser, options) {
    const format = options.find((option) => option.startsWith('labelformat='));
    if (format) setUp(parser, ['figure', 'table'], new Options(parser, parser.tokenize('#1', format)));
  },
};

/** A part whose caption is read first, so that a `\label` anywhere in it names the part, and is set last. */
const part = declare({
  signature: '{width:tokens} {text}',
  read(call, parser) {
    parser.state.set(floatKind, `sub${parser.state.get(floatKind).replace(/^sub/, '')}`);
    return { width: call.length('width') };
  },
  build(call): Box {
    const content = call.content('text');
    const captions = content.filter((node) => node.type === 'caption');
    const body = toBlocks(content.filter((node) => node.type !== 'caption'));
    const children = [{ type: 'division' as const, align: 'center' as const, children: body }, ...captions];
    const box: Box = { type: 'box', width: call.facts.width, verticalAlign: 'bottom', children };
    // The caption wraps at the width of the picture.
    const [image, ...others] = findAll(box, 'image');
    if (!box.width && image?.width && others.length === 0)
      [box.width, image.width] = [image.width, { value: 100, unit: '%' }];
    return box;
  },
});

const partCommand = (signature: string): Declaration => ({
  signature,
  expand(call, parser) {
    const written = call.tokens(call.has('second') ? 'second' : 'first');
    const captioned = call.has('first')
      ? parser.tokenize(String.raw`\subcaption#1{#2}`, call.tokens('star'), written)
      : [];
    return parser.tokenize(String.raw`{\finl@part{#1}{#2#3}}`, call.tokens('width'), captioned, call.tokens('text'));
  },
});

const withParts = (name: string, commands: Library['commands']): Library => ({
  name,
  notes: '`\\subref` gives the whole number, as `\\ref` does.',
  commands: { 'finl@part': part, ...commands },
  definitions: { subref: '\\ref', 'subcaptionsetup m': '' },
  load: (parser) => parser.load(caption),
});

const subfloat = partCommand('[first:tokens] [second:tokens] {text:tokens}');

export const captionPackages: readonly Library[] = [
  caption,
  { name: 'capt-of' },
  withParts('subcaption', {
    subfloat,
    subcaptionbox: partCommand('*star [] {first:tokens} [width:tokens] [] {text:tokens}'),
  }),
  withParts('subfig', { subfloat }),
  withParts('subfigure', each('subfigure subtable', subfloat)),
];
