import type { Image } from '../../../document/tree.ts';
import { lineRanges } from '../../../library/code-source.ts';
import {
  type Declaration,
  declare,
  each,
  fromTable,
  ignored,
  keepsBody,
  type Library,
} from '../../../library/declaration.ts';
import { floatEnvironment, wrappedFloat } from '../../../library/figures.ts';
import { buildImage, readImage, transforming, transformOf, turnOf } from '../../../library/graphics.ts';
import { Options } from '../../../library/options.ts';
import { beginCanvas, placedIn, withLabels } from '../../../library/picture.ts';
import { documentType } from '../../../library/preamble.ts';
import { contentsCommand } from '../../../library/sections.ts';
import type { Parser } from '../../../parse/parser.ts';
import { setRegister } from '../../../parse/quantities.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { Slot } from '../../../parse/scope.ts';
import type { Token } from '../../../parse/token.ts';

export function defineFloat(parser: Parser, kind: string, name: readonly Token[] | string, within?: string): void {
  const parent = within && parser.counters.has(within) ? within : undefined;
  if (!parser.counters.has(kind) || parent) {
    parser.counters.define(kind, parent);
    parser.counters.format(kind, parent);
  }
  parser.execute(
    String.raw`\renewenvironment{#1}{\@float{#1}}{\end@float}\renewenvironment{#1*}{\@dblfloat{#1}}{\end@dblfloat}
      \expandafter\gdef\csname #1name\endcsname{#2}`,
    kind,
    name,
  );
}

const listOf = declare({
  signature: '{kind:name} {name}',
  build: (call, builder) => contentsCommand(call.text('kind'), '').build?.(call, builder),
});

export const float: Library = {
  name: 'float',
  notes: 'The look of a float comes from the style.',
  commands: {
    newfloat: {
      signature: '{kind:tokens} {} {} [within:tokens]',
      read: (call, parser) => defineFloat(parser, call.text('kind'), call.text('kind'), call.text('within')),
    },
    listof: listOf,
    ...ignored({ '{}': 'floatstyle', '*star {}': 'restylefloat', '{} {}': 'floatplacement' }),
  },
  definitions: {
    'floatname mm': String.raw`\expandafter\gdef\csname fnum@#1\endcsname{#2~\csname the#1\endcsname}`,
  },
};

/** The package's option `within`. Without it, a book numbers a declared float by chapter. */
const defaultParent = new Slot<string | undefined>(() => undefined);

const defineName = (parser: Parser, macro: string, name: readonly Token[]) =>
  parser.execute(String.raw`\expandafter\gdef\csname #1\endcsname{#2}`, macro, name);

export const declareFloat: Declaration = {
  signature: '[options:tokens] {kind:tokens} [name:tokens] [list:tokens]',
  read(call, parser) {
    const options = new Options(parser, call.tokens('options'));
    const kind = call.text('kind');
    const name =
      options.tokens('name') ?? (call.has('name') ? call.tokens('name') : kind.charAt(0).toUpperCase() + kind.slice(1));
    const usual = parser.state.get(documentType) === 'article' ? undefined : 'chapter';
    defineFloat(parser, kind, name, options.text('within') || parser.state.get(defaultParent) || usual);
    const title =
      options.tokens('listname') ?? (call.has('list') ? call.tokens('list') : parser.tokenize('List of #1s', name));
    parser.load(float);
    defineName(parser, `list${kind}name`, title);
    parser.execute(
      String.raw`\expandafter\gdef\csname listof#1s\endcsname{\listof{#1}{\csname list#1name\endcsname}}`,
      kind,
    );
  },
};

const newfloat: Library = {
  name: 'newfloat',
  commands: {
    DeclareFloatingEnvironment: declareFloat,
    SetupFloatingEnvironment: {
      signature: '{kind:tokens} {options:tokens}',
      read(call, parser) {
        const [kind, options] = [call.text('kind'), new Options(parser, call.tokens('options'))];
        const [name, title, within] = [options.tokens('name'), options.tokens('listname'), options.text('within')];
        if (name) defineName(parser, `${kind}name`, name);
        if (title) defineName(parser, `list${kind}name`, title);
        if (!within || !parser.counters.has(kind)) return;
        const parent = parser.counters.has(within) ? within : undefined;
        parser.counters.resetWithin(kind, parent ?? 'chapter', parent !== undefined);
        parser.counters.format(kind, parent);
      },
    },
  },
  load(parser, options) {
    const within = options.map((option) => /^within\s*=\s*(\w+)/.exec(option)?.[1]).findLast(Boolean);
    if (within) parser.state.set(defaultParent, within, true);
  },
};

const rotating: Library = {
  name: 'rotating',
  notes: 'Pictures are turned. Text and whole floats stay upright.',
  commands: { turnbox: transforming('{angle:tokens} {text}', turnOf) },
  environments: {
    ...each('sidewaysfigure sidewaysfigure*', floatEnvironment('figure', { wide: true, placement: ['page'] })),
    ...each('sidewaystable sidewaystable*', floatEnvironment('table', { wide: true, placement: ['page'] })),
    sideways: transforming('', () => ({ angle: 90 })),
    ...each('turn rotate', transforming('{angle:tokens}', turnOf)),
  },
  definitions: { rotcaption: '\\caption' },
  load: (parser) => defineRegisters(parser, 'length', 'rotFPtop rotFPbot'),
};

const adjusted = (signature: string) =>
  transforming(signature, (call, parser) => transformOf(new Options(parser, call.tokens('options'))));

const adjustbox: Library = {
  name: 'adjustbox',
  notes: 'Sizes and turns a picture. Text and tables keep their size.',
  // The environment and the command share their name.
  commands: {
    'finl@adjustbox': adjusted('{options:tokens} {text}'),
    adjustbox: {
      expand: (_, parser) =>
        parser.tokenize(
          parser.tree.top.name === 'adjustbox' && parser.tree.top.children.length === 0
            ? '\\finl@adjusted'
            : '\\finl@adjustbox',
        ),
    },
    ...each(
      'maxsizebox minsizebox',
      transforming('*star {} {} {text}', () => ({})),
    ),
    ...each(
      'trimbox clipbox marginbox',
      transforming('*star {} {text}', () => ({})),
    ),
    ...ignored({ '*star {}': 'adjustboxset' }),
  },
  environments: { 'finl@adjusted': adjusted('{options:tokens}') },
  definitions: {
    endadjustbox: String.raw`\endfinl@adjusted`,
    'adjustimage mm': String.raw`\includegraphics[#1]{#2}`,
    adjincludegraphics: '\\includegraphics',
  },
};

const MAX_PAGES = 2000;

/** Counts the pages that a PDF lists in the open. Those in compressed streams cannot be seen. */
function pageCount(parser: Parser, path: string): number {
  const text = new TextDecoder('latin1').decode(parser.files.reader.read(path));
  return text.match(/\/Type\s*\/Page\b/g)?.length ?? 0;
}

const pdfpages: Library = {
  name: 'pdfpages',
  notes:
    'Each page becomes a picture on a page of its own. An open range needs a PDF whose page list is not compressed.',
  commands: {
    includepdf: declare({
      signature: '[options:tokens] {file:tokens}',
      read(call, parser) {
        const { name, path } = readImage(call, parser);
        const written = (new Options(parser, call.tokens('options')).text('pages') || '1').replace('last', '');
        const ranges = lineRanges(written || '-').map((range) =>
          range.map((end) => (typeof end === 'number' ? end : undefined)),
        );
        const open = path !== undefined && ranges.some(([, to]) => to === undefined);
        const count = open ? pageCount(parser, path) : 1;
        if (count === 0) {
          const hint = 'Give the last page too, as in pages=1-5.';
          parser.diagnostics.warn(
            'argument-invalid',
            `Cannot count the pages of ${name}; one is shown`,
            call.place,
            hint,
          );
        }
        const pages = ranges.flatMap(([from = 1, to = Math.max(from, count)]) =>
          Array.from({ length: Math.min(MAX_PAGES, to - from + 1) }, (_, index) => from + index),
        );
        return { name, path, pages };
      },
      build: ({ facts: { pages, ...file }, position }) => [
        { type: 'pageBreak', to: 'page' },
        ...pages.flatMap((page) => [
          { ...file, type: 'image', page, width: { value: 100, unit: '%' }, position } as const,
          { type: 'pageBreak', to: 'page' } as const,
        ]),
      ],
    }),
    ...ignored({ '{}': 'includepdfset' }),
  },
};

const PER_CENT = 100;

const overpic: Library = {
  name: 'overpic',
  notes: 'Labels are placed by per cent. Lines are not drawn.',
  environments: {
    overpic: declare({
      signature: '[options:tokens] {file:tokens}',
      read(call, parser) {
        const image = readImage(call, parser);
        setRegister(parser, 'unitlength', [1, 0, 0]);
        beginCanvas(parser, [], [0, 0]);
        return image;
      },
      build(call, builder) {
        const image: Image = { ...buildImage(call), labelsByLongerSide: true };
        const { labels, loose } = placedIn(call, builder);
        return [image, ...withLabels(image, labels, [PER_CENT, PER_CENT]), ...loose];
      },
    }),
  },
};

const sideCaptioned = (kind: string, wide?: boolean) => floatEnvironment(kind, { wide }, '[] [placement:name]');

export const floatPackages: readonly Library[] = [
  float,
  newfloat,
  ...['graphicx', 'graphics'].map((name) => ({
    name,
    notes: 'Pictures are scaled, turned and trimmed; text is not. EPS needs a twin in another format.',
  })),
  {
    name: 'epsfig',
    commands: each('epsfig psfig', {
      signature: '{options:tokens}',
      expand(call, parser) {
        const options = new Options(parser, call.tokens('options'));
        return parser.tokenize(
          String.raw`\includegraphics[#1]{#2}`,
          call.tokens('options'),
          options.text('file') || options.text('figure'),
        );
      },
    }),
  },
  {
    name: 'wrapfig',
    environments: { wrapfloat: wrappedFloat(undefined, '{kind:tokens} [] {side:tokens} [] {width:tokens}') },
    commands: ignored({ '': 'WFclear' }),
    load: (parser) => defineRegisters(parser, 'length', 'wrapoverhang'),
  },
  {
    name: 'sidecap',
    notes: 'The caption stands below.',
    commands: ignored({ '{} {}': 'sidecaptionvpos' }),
    definitions: { sidecaptionsep: '1em', sidecaptionrelwidth: '1' },
    environments: {
      ...fromTable({ SCfigure: 'figure', SCtable: 'table' }, (kind) => sideCaptioned(kind)),
      ...fromTable({ 'SCfigure*': 'figure', 'SCtable*': 'table' }, (kind) => sideCaptioned(kind, true)),
      wide: keepsBody(),
    },
  },
  {
    name: 'svg',
    notes: 'The SVG is shown as it is; its text is not set anew.',
    definitions: { includesvg: '\\includegraphics', svgpath: '\\graphicspath', 'svgsetup m': '', 'setsvg m': '' },
  },
  { name: 'placeins', notes: 'A float may pass a barrier.', commands: ignored({ '': 'FloatBarrier' }) },
  {
    name: 'hypcap',
    commands: ignored({ '': 'capstart capstartfalse capstarttrue', '{}': 'hypcapredef' }),
    definitions: { hypcapspace: '' },
  },
  rotating,
  adjustbox,
  pdfpages,
  overpic,
];
